include "disjunctive_optional.mzn";
include "fzn_cumulative.mzn";

predicate gecode_schedule_cumulative_optional(
  array[int] of var int: start, array[int] of int: duration, array[int] of int: usage,
  array[int] of var bool: present, int: capacity);

predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  let {
    array[int] of int: tasks = disjunctive_possible(s);
    array[int] of var int: start = [deopt(s[i]) | i in tasks];
    array[int] of var bool: present = [occurs(s[i]) | i in tasks];
    array[int] of var int: duration = [d[i] | i in tasks];
    array[int] of var int: usage = [r[i] | i in tasks];
  } in
  if if forall(u in usage)(lb(u) > 0) then disjunctive_is_unary(usage, b) else false endif then
    let { array[int] of var bool: runs = [present[i] /\ duration[i] > 0 | i in index_set(tasks)] } in
    b >= 0 /\ forall(i in index_set(tasks))(runs[i] -> usage[i] <= b) /\
    disjunctive_unary(start, duration, runs)
  elseif is_fixed(duration) /\ is_fixed(usage) /\ is_fixed(b) /\
     disjunctive_fits_cumulative(start, duration, usage, b) /\
     forall(i in tasks)(lb(d[i]) > 0 /\ lb(r[i]) > 0 /\ ub(r[i]) <= ub(b)) then
    gecode_schedule_cumulative_optional(start, fix(duration), fix(usage), present, fix(b))
  else
    fzn_cumulative(start, duration, [usage[i] * present[i] | i in index_set(usage)], b)
  endif;
