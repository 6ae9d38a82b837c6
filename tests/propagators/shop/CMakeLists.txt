disjunctive_test(shop Models)
target_include_directories(test_shop PRIVATE "${PROJECT_SOURCE_DIR}/propagators/src")
target_link_libraries(test_shop PRIVATE Gecode::gecodesearch)
