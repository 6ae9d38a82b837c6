disjunctive_library(Models)
target_link_libraries(disjunctive_models
  PUBLIC Disjunctive::Propagators
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
