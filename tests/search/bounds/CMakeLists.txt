disjunctive_test(bounds Search)
