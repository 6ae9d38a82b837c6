include "fzn_cumulative.mzn";

predicate gecode_schedule_cumulative_optional(
  array[int] of var int: start, array[int] of int: duration, array[int] of int: usage,
  array[int] of var bool: present, int: capacity);

predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  let {
    array[int] of var int: start = [deopt(s[i]) | i in index_set(s)];
    array[int] of var bool: present = [occurs(s[i]) | i in index_set(s)];
    array[int] of var int: usage = array1d(r);
  } in
  if is_fixed(d) /\ is_fixed(r) /\ is_fixed(b) /\
     forall(i in index_set(s))(lb(d[i]) > 0 /\ lb(r[i]) > 0 /\ ub(r[i]) <= ub(b)) then
    gecode_schedule_cumulative_optional(start, fix(d), fix(r), present, fix(b))
  else
    fzn_cumulative(start, array1d(d), [usage[i] * present[i] | i in index_set(usage)], b)
  endif;
