# The models and measurements are a library, which the propagator benchmark and the tests share.
add_library(unary_comparison STATIC
  contenders.cpp measure.cpp model.cpp options.cpp plot.cpp report.cpp workload.cpp)
target_include_directories(unary_comparison PUBLIC .)
target_link_libraries(unary_comparison PUBLIC Disjunctive::Search)
disjunctive_warnings(unary_comparison)

add_executable(unary-compare main.cpp)
target_link_libraries(unary-compare PRIVATE unary_comparison program_common)
disjunctive_warnings(unary-compare)
install(TARGETS unary-compare)
