disjunctive_test(job_shop Search)
