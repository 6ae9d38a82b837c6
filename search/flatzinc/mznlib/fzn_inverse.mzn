predicate gecode_inverse_offsets(array[int] of var int: f, int: least_in_f,
                                 array[int] of var int: g, int: least_in_g);

% Gecode takes no negative offset.
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  if length(f) != length(g) then false
  elseif length(f) = 0 then true
  else
    let { int: in_f = min(index_set(g)); int: in_g = min(index_set(f)) } in
    gecode_inverse_offsets([v - min(in_f, 0) | v in f], max(in_f, 0),
                           [v - min(in_g, 0) | v in g], max(in_g, 0))
  endif;
