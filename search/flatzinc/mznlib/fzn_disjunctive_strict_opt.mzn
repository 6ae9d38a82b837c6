include "disjunctive_optional.mzn";
include "disjunctive_unary.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  let { array[int] of int: tasks = disjunctive_possible(s) } in
  forall(di in d)(di >= 0) /\
  disjunctive_unary([deopt(s[i]) | i in tasks], [d[i] | i in tasks], [occurs(s[i]) | i in tasks]);
