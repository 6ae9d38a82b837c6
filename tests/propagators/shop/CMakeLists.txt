disjunctive_test(shop Models)
