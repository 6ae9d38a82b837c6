% The standard one also limits the sum of the counts, which is wrong if the cover repeats a value.
predicate fzn_global_cardinality_reif(array[int] of var int: x, array[int] of int: cover,
                                      array[int] of var int: counts, var bool: b) =
  b <-> forall(i in index_set(cover))(counts[i] = sum(v in x)(v = cover[i]));
