include "disjunctive_within.mzn";

predicate gecode_cumulatives(array[int] of var int: start, array[int] of var int: duration,
                             array[int] of var int: usage, var int: capacity);

% Gecode adds times in 32 bits, and multiplies the capacity, the horizon and the square of the
% number of tasks in 64. With variable usages and capacity, it posts a sum for each unit of time.
test disjunctive_fits_cumulative(array[int] of var int: s, array[int] of var int: d,
                                 array[int] of var int: r, var int: b) =
  if length(s) = 0 then false
  elseif disjunctive_within(s ++ d ++ r ++ [b], 500000000) then
    let { int: horizon = ub_array(s) + ub_array(d) - lb_array(s) + 1 } in
    1.0 * ub(b) * horizon * length(s) * length(s) < 1e18 /\
    (is_fixed(r) \/ is_fixed(b) \/ horizon <= 5000)
  else false endif;

predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  let {
    array[int] of int: tasks = [i | i in index_set(s) where ub(d[i]) > 0 /\ ub(r[i]) > 0];
    array[int] of var int: start = [s[i] | i in tasks];
    % In Gecode a task of zero duration still needs room. Here it lasts one unit and uses nothing.
    array[int] of var int: duration =
      [if lb(d[i]) > 0 then d[i] else max(d[i], 1) endif | i in tasks];
    array[int] of var int: usage =
      [if lb(d[i]) > 0 then r[i] else r[i] * (d[i] > 0) endif | i in tasks];
    var int: capacity =
      if has_bounds(b) \/ not disjunctive_within(usage, 500000000) then b
      else max(0, min(b, sum(u in usage)(ub(u)))) endif;
  } in
  b >= 0 /\
  if disjunctive_fits_cumulative(start, duration, usage, capacity) then
    gecode_cumulatives(start, duration, usage, capacity)
  else
    forall(j in index_set(start))(
      b >= usage[j] + sum(i in index_set(start) where i != j)(
        usage[i] * (start[i] <= start[j] /\ start[j] < start[i] + duration[i])))
  endif;
