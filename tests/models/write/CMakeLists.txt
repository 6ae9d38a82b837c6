disjunctive_test(write Models)
