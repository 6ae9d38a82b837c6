include "disjunctive_unary.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  disjunctive_unary([deopt(s[i]) | i in index_set(s)], array1d(d),
                    [occurs(s[i]) | i in index_set(s)]);
