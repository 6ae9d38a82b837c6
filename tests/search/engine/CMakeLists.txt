disjunctive_test(engine Search)
