disjunctive_test(relaxations Search)
