include "disjunctive_unary.mzn";

% A task of zero duration may lie anywhere, as if it were absent.
predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d) =
  disjunctive_unary(array1d(s), array1d(d), [di > 0 | di in d]);
