% Whether every variable is known to lie in -limit..limit.
test disjunctive_within(array[int] of var int: x, int: limit) =
  forall(v in x)(if has_bounds(v) then -limit <= lb(v) /\ ub(v) <= limit else false endif);
