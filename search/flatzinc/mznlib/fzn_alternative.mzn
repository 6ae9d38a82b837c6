include "disjunctive_optional.mzn";

% Ties each option to the task directly, so that the solver sees a choice of machine.
predicate fzn_alternative(var opt int: s0, var int: d0, array[int] of var opt int: s,
                          array[int] of var int: d) =
  let { array[int] of int: options = disjunctive_possible(s) } in
  sum(i in options)(occurs(s[i])) = occurs(s0) /\ (absent(s0) -> d0 = 0) /\
  if length(disjunctive_possible([s0])) = 0 then true
  else
    forall(i in options)((occurs(s[i]) -> deopt(s[i]) = deopt(s0)) /\ (occurs(s[i]) -> d0 = d[i]))
  endif;
