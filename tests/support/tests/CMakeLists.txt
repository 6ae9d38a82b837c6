disjunctive_test(oracles Models)
