predicate gecode_cumulatives(array[int] of var int: start, array[int] of var int: duration,
                             array[int] of var int: usage, var int: capacity);

% In Gecode a task of zero duration still needs room. Here it lasts one unit and uses nothing.
predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  let { array[int] of int: tasks = [i | i in index_set(s) where ub(d[i]) > 0 /\ ub(r[i]) > 0] } in
  b >= 0 /\
  gecode_cumulatives([s[i] | i in tasks],
                     [if lb(d[i]) > 0 then d[i] else max(d[i], 1) endif | i in tasks],
                     [if lb(d[i]) > 0 then r[i] else r[i] * (d[i] > 0) endif | i in tasks], b);
