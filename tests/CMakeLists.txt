# Generators and brute-force oracles. They share no code with what they judge.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
# Not every test links the libraries that all of these files need.
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_include_directories(test_support PUBLIC . ../propagators/include ../models/include)
target_compile_definitions(test_support PRIVATE DISJUNCTIVE_DATA_DIR="${DISJUNCTIVE_DATA_DIR}")
disjunctive_warnings(test_support)

# What the Catch2 programs share: their settings, and the precompiled headers.
add_library(test_settings INTERFACE)
target_link_libraries(test_settings INTERFACE
  test_support Gecode::gecodeminimodel Catch2::Catch2WithMain)
target_compile_definitions(test_settings INTERFACE DISJUNCTIVE_CATCH_MAJOR=${Catch2_VERSION_MAJOR})
# Catch2's macros compile slowly when optimised, and the time is spent in the libraries.
target_compile_options(test_settings INTERFACE -O0)
if(DISJUNCTIVE_PRECOMPILE_HEADERS)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_library(test_headers OBJECT "${CMAKE_CURRENT_BINARY_DIR}/empty.cpp")
  target_link_libraries(test_headers PRIVATE test_settings)
  target_precompile_headers(test_headers PRIVATE <algorithm> <chrono> <filesystem> <functional>
    <mutex> <span> <sstream> <thread> <gecode/minimodel.hh> <gecode/search.hh> support/catch.hh)
  disjunctive_warnings(test_headers)
endif()

# The Catch2 program test_<name>, from the sources in this folder. It sees the private headers of
# `library`, one of Propagators, Models and Search.
function(disjunctive_test name library)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  string(TOLOWER ${library} folder)
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/${folder}/src")
  target_link_libraries(test_${name} PRIVATE test_settings Disjunctive::${library})
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD OFF)
  if(DISJUNCTIVE_PRECOMPILE_HEADERS)
    target_precompile_headers(test_${name} REUSE_FROM test_headers)
  endif()
  disjunctive_warnings(test_${name})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
if(NOT DISJUNCTIVE_BUILD_BENCHMARKS)
  list(FILTER suites EXCLUDE REGEX "/tests/benchmarks/([^/]+/)?CMakeLists.txt$")
endif()
if(NOT DISJUNCTIVE_BUILD_PROGRAMS)
  list(FILTER suites EXCLUDE REGEX "/tests/examples/([^/]+/)?CMakeLists.txt$")
  add_subdirectory(../examples/jobshop-verify jobshop-verify EXCLUDE_FROM_ALL)
endif()
foreach(suite IN LISTS suites)
  get_filename_component(folder "${suite}" DIRECTORY)
  add_subdirectory("${folder}")
endforeach()
