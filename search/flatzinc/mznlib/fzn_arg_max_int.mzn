predicate gecode_maximum_arg_int_offset(array[int] of var int: x, int: first, var int: i);

% Gecode takes no negative offset.
predicate fzn_maximum_arg_int(array[int] of var int: x, var int: i) =
  let { int: first = min(index_set(x)) } in
  gecode_maximum_arg_int_offset(x, max(first, 0), i - min(first, 0));
