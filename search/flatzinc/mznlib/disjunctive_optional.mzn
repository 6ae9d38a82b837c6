% The tasks that are not known to be absent. Of the others, `deopt` is undefined.
function array[int] of int: disjunctive_possible(array[int] of var opt int: s) =
  [i | i in index_set(s) where if is_fixed(occurs(s[i])) then fix(occurs(s[i])) else true endif];
