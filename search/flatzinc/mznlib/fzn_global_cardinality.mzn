include "fzn_count_eq.mzn";

predicate gecode_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                    array[int] of var int: counts);

% Gecode lists every value of x, and takes each value of the cover once.
predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                 array[int] of var int: counts) =
  if length(x) > 0 /\ forall(v in x)(has_bounds(v)) /\ card(array2set(cover)) = length(cover) then
    gecode_global_cardinality(x, cover, counts)
  else
    forall(i in index_set(cover))(fzn_count_eq(x, cover[i], counts[i]))
  endif;
