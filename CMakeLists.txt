cmake_minimum_required(VERSION 3.21)
project(Disjunctive VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Fast unary-resource propagators and a job-shop solver for Gecode")

option(BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DISJUNCTIVE_BUILD_PROGRAMS "Build jobshop and the other programs" ${PROJECT_IS_TOP_LEVEL})
option(DISJUNCTIVE_WITH_CLP "Build the cutting-plane bounds if Clp is found" ON)
option(DISJUNCTIVE_WERROR "Treat warnings as errors" OFF)
set(DISJUNCTIVE_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
  "Public instances for tests and benchmarks; tests that need them are skipped without it")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Targets)

find_package(Gecode 6.2 REQUIRED)
find_package(hwy 1.0 CONFIG REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(nlohmann_json 3.9 CONFIG REQUIRED)

add_subdirectory(propagators)
add_subdirectory(models)
add_subdirectory(search)

if(DISJUNCTIVE_BUILD_PROGRAMS)
  add_subdirectory(examples)
endif()
if(BUILD_TESTING AND PROJECT_IS_TOP_LEVEL)
  enable_testing()
  add_subdirectory(tests)
endif()
