disjunctive_test(read Models)
