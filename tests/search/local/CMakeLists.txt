disjunctive_test(local Search)
