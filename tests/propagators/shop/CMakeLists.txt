disjunctive_test(shop Models)
target_link_libraries(test_shop PRIVATE Gecode::gecodesearch)
