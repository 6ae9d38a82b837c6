find_program(MINIZINC minizinc)
find_package(Python3 QUIET COMPONENTS Interpreter)
if(NOT TARGET fzn-disjunctive OR NOT MINIZINC OR NOT Python3_FOUND)
  add_test(NAME minizinc COMMAND "${CMAKE_COMMAND}" -E echo
    "skipped: it needs MiniZinc, Python and Gecode's FlatZinc library")
  set_tests_properties(minizinc PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
  return()
endif()

foreach(suite IN ITEMS Resources FreeSearch Globals Flags)
  string(TOLOWER "minizinc_${suite}" name)
  add_test(NAME ${name}
    COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_minizinc.py" ${suite})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    "MINIZINC=${MINIZINC}"
    "MZN_SOLVER_PATH=${PROJECT_BINARY_DIR}/share/minizinc/solvers"
    "FZN_DISJUNCTIVE=$<TARGET_FILE:fzn-disjunctive>"
    "DEFAULT_DATA_DIR=${DISJUNCTIVE_DATA_DIR}"
    # Gecode's parser does not free its syntax trees.
    "ASAN_OPTIONS=detect_leaks=0")
endforeach()
