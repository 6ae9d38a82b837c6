file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmark_papers ${sources})
target_link_libraries(benchmark_papers PRIVATE benchmark_tables Disjunctive::Search)
disjunctive_warnings(benchmark_papers)
