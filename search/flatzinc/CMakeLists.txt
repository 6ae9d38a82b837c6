disjunctive_library(FlatZinc)
target_link_libraries(disjunctive_flatzinc PUBLIC Disjunctive::Search Gecode::gecodeflatzinc)
