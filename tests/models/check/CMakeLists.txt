disjunctive_test(check Models)
