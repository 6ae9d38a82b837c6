include "disjunctive_within.mzn";

predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: width,
                           array[int] of var int: y, array[int] of var int: height);

% Gecode's form is for rectangles that have an area, at coordinates whose products do not overflow.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 1 /\ disjunctive_within(x ++ y ++ dx ++ dy, 10000000) then
    if lb_array(dx ++ dy) > 0 then gecode_nooverlap(x, dx, y, dy)
    else disjunctive_pairs_apart(x, y, dx, dy) endif
  else disjunctive_pairs_apart(x, y, dx, dy) endif;

predicate disjunctive_pairs_apart(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: dx, array[int] of var int: dy) =
  forall(a, b in index_set(x) where a < b)(
    exists(i in [a, b], j in [a, b] where i != j)(x[i] + dx[i] <= x[j] \/ y[i] + dy[i] <= y[j]));
