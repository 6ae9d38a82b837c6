if(TARGET jobshop)
  disjunctive_test(jobshop Models)
  target_link_libraries(test_jobshop PRIVATE nlohmann_json::nlohmann_json)
  target_compile_definitions(test_jobshop PRIVATE JOBSHOP="$<TARGET_FILE:jobshop>"
    RELEASED_FILES="${CMAKE_CURRENT_SOURCE_DIR}/released" CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases"
    WORKSHOP="${PROJECT_SOURCE_DIR}/examples/workshop")
  add_dependencies(test_jobshop jobshop)
endif()
