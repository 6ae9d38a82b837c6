include "disjunctive_unary.mzn";
include "disjunctive_within.mzn";

predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: width,
                           array[int] of var int: y, array[int] of var int: height);

% Gecode's form is for rectangles that have an area, at coordinates whose products do not overflow.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 1 /\ disjunctive_within(x ++ y ++ dx ++ dy, 10000000) then
    if disjunctive_on_one_row(dx, y, dy) then disjunctive_unary(x, dx, [true | v in x])
    elseif disjunctive_on_one_row(dy, x, dx) then disjunctive_unary(y, dy, [true | v in y])
    elseif lb_array(dx ++ dy) > 0 then
      gecode_nooverlap(x, dx, y, dy) /\ disjunctive_rows(x, dx, y, dy)
    else disjunctive_pairs_apart(x, y, dx, dy) endif
  else disjunctive_pairs_apart(x, y, dx, dy) endif;

% Whether the rectangles can only pass each other along x.
test disjunctive_on_one_row(array[int] of var int: dx, array[int] of var int: y,
                            array[int] of var int: dy) =
  lb_array(dx) >= 0 /\ min(i in index_set(y))(lb(y[i]) + lb(dy[i])) > ub_array(y);

% Redundant: a few rows of height 1 are machines to choose from.
predicate disjunctive_rows(array[int] of var int: x, array[int] of var int: dx,
                           array[int] of var int: y, array[int] of var int: dy) =
  if ub_array(dy) = 1 /\ ub_array(y) - lb_array(y) < min(16, length(y) div 2) then
    forall(row in lb_array(y)..ub_array(y))(disjunctive_unary(x, dx, [v = row | v in y]))
  else true endif;

predicate disjunctive_pairs_apart(array[int] of var int: x, array[int] of var int: y,
                                  array[int] of var int: dx, array[int] of var int: dy) =
  forall(a, b in index_set(x) where a < b)(
    exists(i in [a, b], j in [a, b] where i != j)(x[i] + dx[i] <= x[j] \/ y[i] + dy[i] <= y[j]));
