disjunctive_test(proof Search)
