include "disjunctive_unary.mzn";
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

% Whether no two tasks that use the resource fit together.
test disjunctive_is_unary(array[int] of var int: r, var int: b) =
  if length(r) > 1 /\ disjunctive_within(r ++ [b], 500000000) then
    let {
      array[int] of int: least =
        sort([if lb(u) > 0 then lb(u) else min(dom(u) diff lb(u)..0) endif | u in r]);
    } in least[1] + least[2] > ub(b)
  else false endif;

predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  let { array[int] of int: tasks = [i | i in index_set(s) where ub(d[i]) > 0 /\ ub(r[i]) > 0] } in
  if disjunctive_is_unary([r[i] | i in tasks], b) then
    b >= 0 /\ forall(i in tasks)(d[i] > 0 -> r[i] <= b) /\
    disjunctive_unary([s[i] | i in tasks], [d[i] | i in tasks], [r[i] > 0 /\ d[i] > 0 | i in tasks])
  else
    disjunctive_shared([s[i] | i in tasks], [d[i] | i in tasks], [r[i] | i in tasks], b)
  endif;

predicate disjunctive_shared(array[int] of var int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  let {
    set of int: tasks = index_set(s);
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
  if disjunctive_fits_cumulative(s, duration, usage, capacity) then
    gecode_cumulatives(s, duration, usage, capacity)
  else
    forall(j in tasks)(
      b >= usage[j] + sum(i in tasks where i != j)(
        usage[i] * (s[i] <= s[j] /\ s[j] < s[i] + duration[i])))
  endif;
