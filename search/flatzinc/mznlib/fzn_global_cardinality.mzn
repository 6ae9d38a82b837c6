include "fzn_count_eq.mzn";

predicate gecode_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                    array[int] of var int: counts);

% Gecode takes each value of the cover once, and keeps a count for every value from the least to the
% greatest.
test disjunctive_fits_cardinality(array[int] of var int: x, array[int] of int: cover) =
  if length(x) > 0 /\ forall(v in x)(has_bounds(v)) then
    card(array2set(cover)) = length(cover) /\
    ub_array(x ++ cover) - lb_array(x ++ cover) <= 1000 + 4 * length(cover)
  else false endif;

predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                 array[int] of var int: counts) =
  if disjunctive_fits_cardinality(x, cover) then
    gecode_global_cardinality(x, cover, counts)
  else
    forall(i in index_set(cover))(fzn_count_eq(x, cover[i], counts[i]))
  endif;
