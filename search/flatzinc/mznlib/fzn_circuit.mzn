predicate gecode_circuit(int: first, array[int] of var int: x);

% Gecode takes no negative offset, and allows the loop on a single node that MiniZinc forbids.
predicate fzn_circuit(array[int] of var int: x) =
  if length(x) < 2 then length(x) = 0
  else
    let { int: first = min(index_set(x)) } in
    gecode_circuit(max(first, 0), [next - min(first, 0) | next in x])
  endif;
