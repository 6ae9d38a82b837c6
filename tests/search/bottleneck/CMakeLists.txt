disjunctive_test(bottleneck Search)
