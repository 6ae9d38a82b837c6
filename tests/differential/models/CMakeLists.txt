add_executable(differential_models main.cpp model_space.cpp search_checks.cpp solution_checks.cpp)
target_link_libraries(differential_models PRIVATE test_support Disjunctive::Search)
# The time is spent in the libraries, and Gecode's templates compile slowly when optimised.
target_compile_options(differential_models PRIVATE -O0)
disjunctive_warnings(differential_models)
add_test(NAME differential_models COMMAND differential_models -cases 1000 -seed 1)
