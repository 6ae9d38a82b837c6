disjunctive_test(failure Search)
