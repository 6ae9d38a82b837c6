disjunctive_test(heuristics Search)
