disjunctive_library(Search)
target_link_libraries(disjunctive_search
  PUBLIC Disjunctive::Models Gecode::gecodesearch Threads::Threads
  PRIVATE $<BUILD_INTERFACE:Boost::headers>)

# Everything: what <disjunctive/disjunctive.hh> declares.
add_library(disjunctive INTERFACE)
add_library(Disjunctive::Disjunctive ALIAS disjunctive)
set_target_properties(disjunctive PROPERTIES EXPORT_NAME Disjunctive)
target_link_libraries(disjunctive INTERFACE Disjunctive::Search Gecode::gecodeminimodel)
