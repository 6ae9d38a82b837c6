file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmark_embedding ${sources})
target_link_libraries(benchmark_embedding PRIVATE benchmark_tables Disjunctive::Search)
disjunctive_warnings(benchmark_embedding)
