add_library(benchmark_tables STATIC table.cpp)
target_include_directories(benchmark_tables PUBLIC .)
target_link_libraries(benchmark_tables PUBLIC test_support Disjunctive::Models)
disjunctive_warnings(benchmark_tables)
