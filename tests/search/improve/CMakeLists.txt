disjunctive_test(improve Search)
