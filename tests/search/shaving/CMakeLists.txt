disjunctive_test(shaving Search)
