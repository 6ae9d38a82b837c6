disjunctive_test(branchers Search)
