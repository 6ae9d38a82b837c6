disjunctive_test(solver Search)
