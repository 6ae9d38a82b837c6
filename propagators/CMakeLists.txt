disjunctive_library(Propagators)
target_link_libraries(disjunctive_propagators PUBLIC Gecode::gecodeint PRIVATE hwy::hwy)
