# Each example prints its optimum. The values come from plain MiniZinc models on stock Gecode.
foreach(case IN ITEMS due_dates:13 migration:24 open_shop:22 flexible_job_shop:10 side_constraints:16)
  string(REPLACE ":" ";" case "${case}")
  list(GET case 0 example)
  list(GET case 1 optimum)
  add_test(NAME example_${example} COMMAND example_${example})
  set_tests_properties(example_${example} PROPERTIES
    PASS_REGULAR_EXPRESSION "^optimal [a-z]+ ${optimum}:"
    FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
endforeach()
