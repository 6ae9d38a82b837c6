option(DISJUNCTIVE_FUZZ "Build the readers' libFuzzer targets (needs Clang)" OFF)
if(NOT DISJUNCTIVE_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "DISJUNCTIVE_FUZZ needs Clang: set CMAKE_CXX_COMPILER=clang++")
endif()

# An instrumented copy of the models library, less the one file that needs Gecode.
set(models "${PROJECT_SOURCE_DIR}/models")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${models}/src/*.cpp")
list(FILTER sources EXCLUDE REGEX "/job_shop.cpp$")
add_library(fuzzed_models STATIC ${sources} round_trip.cpp)
target_include_directories(fuzzed_models PUBLIC
  "${models}/include" "${models}/src" "${PROJECT_SOURCE_DIR}/propagators/include")
target_link_libraries(fuzzed_models PRIVATE Boost::headers nlohmann_json::nlohmann_json
  ${CMAKE_DL_LIBS})
target_compile_definitions(fuzzed_models PRIVATE ${DISJUNCTIVE_XLSX_DEFINITIONS})
target_compile_definitions(fuzzed_models PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(fuzzed_models PUBLIC
  -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_options(fuzzed_models PUBLIC -fsanitize=fuzzer,address,undefined)
disjunctive_warnings(fuzzed_models)

add_custom_target(fuzzers)
foreach(reader text csv json workbook schedule)
  add_executable(fuzz_${reader} ${reader}.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE fuzzed_models)
  disjunctive_warnings(fuzz_${reader})
  add_dependencies(fuzzers fuzz_${reader})
endforeach()
