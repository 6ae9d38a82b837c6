# The checks are a library, so that the unit tests can aim them at chosen sizes.
add_library(propagator_checks STATIC one_machine_checks.cpp unary_case.cpp unary_checks.cpp)
target_link_libraries(propagator_checks
  PUBLIC test_support Disjunctive::Propagators Gecode::gecodesearch)
disjunctive_warnings(propagator_checks)
# Gecode does not export the type information of IntSet, which this check of UBSan needs.
target_compile_options(propagator_checks PRIVATE -fno-sanitize=vptr)

add_executable(differential_propagators main.cpp)
target_link_libraries(differential_propagators PRIVATE propagator_checks)
disjunctive_warnings(differential_propagators)
add_test(NAME differential_propagators COMMAND differential_propagators -cases 50000 -seed 1)
