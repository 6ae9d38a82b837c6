disjunctive_test(cuts Search)
