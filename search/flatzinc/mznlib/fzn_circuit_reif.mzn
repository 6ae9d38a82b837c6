% A walk from the first node comes back after all nodes, and no earlier.
predicate fzn_circuit_reif(array[int] of var int: x, var bool: b) =
  if length(x) < 2 then b = (length(x) = 0)
  else
    let {
      int: first = min(index_set(x));
      array[int] of var int: next =
        array1d(index_set(x), [max(first, min(v, max(index_set(x)))) | v in x]);
      array[0..length(x)] of var index_set(x): walk;
    } in
    walk[0] = first /\ forall(i in 1..length(x))(walk[i] = next[walk[i - 1]]) /\
    (b <-> forall(v in x)(v in index_set(x)) /\
           forall(i in 1..length(x))(walk[i] = first <-> i = length(x)))
  endif;
