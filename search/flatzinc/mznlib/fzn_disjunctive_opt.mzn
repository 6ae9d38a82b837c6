include "disjunctive_unary.mzn";

% A task of zero duration may lie anywhere, as if it were absent.
predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
  disjunctive_unary([deopt(s[i]) | i in index_set(s)], array1d(d),
                    [occurs(s[i]) /\ d[i] > 0 | i in index_set(s)]);
