find_program(MINIZINC minizinc)
find_package(Python3 QUIET COMPONENTS Interpreter)
if(NOT TARGET fzn-disjunctive OR NOT MINIZINC OR NOT Python3_FOUND)
  add_test(NAME minizinc COMMAND "${CMAKE_COMMAND}" -E echo
    "skipped: it needs MiniZinc, Python and Gecode's FlatZinc library")
  set_tests_properties(minizinc PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
  return()
endif()

find_program(NODE NAMES node nodejs)
set(DISJUNCTIVE_MINIZINC_NPM "${PROJECT_SOURCE_DIR}/build/npm/node_modules/minizinc"
  CACHE PATH "The npm package minizinc, a second compiler for the tests")

add_executable(interpret_many interpret_many.cpp)
target_link_libraries(interpret_many PRIVATE Disjunctive::FlatZinc)
disjunctive_warnings(interpret_many)

function(minizinc_test name script argument)
  string(TOLOWER "minizinc_${name}" name)
  add_test(NAME ${name}
    COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${argument})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    "MINIZINC=${MINIZINC}"
    "MINIZINC_NPM=${DISJUNCTIVE_MINIZINC_NPM}"
    "NODE=${NODE}"
    "MZN_SOLVER_PATH=${PROJECT_BINARY_DIR}/share/minizinc/solvers"
    "FZN_DISJUNCTIVE=$<TARGET_FILE:fzn-disjunctive>"
    "INTERPRET_MANY=$<TARGET_FILE:interpret_many>"
    "DEFAULT_DATA_DIR=${DISJUNCTIVE_DATA_DIR}"
    # Gecode's parser does not free its syntax trees.
    "ASAN_OPTIONS=detect_leaks=0")
endfunction()

foreach(suite IN ITEMS Resources FreeSearch Replacement Globals Models Npm Flags)
  minizinc_test(${suite} test_minizinc.py ${suite})
endforeach()
foreach(compiler IN ITEMS installed npm)
  minizinc_test(differential_${compiler} differential.py ${compiler})
  minizinc_test(recognition_${compiler} recognition.py ${compiler})
endforeach()
