include "disjunctive_optional.mzn";
include "disjunctive_unary.mzn";

% A task of zero duration may lie anywhere, as if it were absent.
predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
  let { array[int] of int: tasks = disjunctive_possible(s) } in
  disjunctive_unary([deopt(s[i]) | i in tasks], [d[i] | i in tasks],
                    [occurs(s[i]) /\ d[i] > 0 | i in tasks]);
