disjunctive_test(oracles Propagators)
