% Built into Gecode.
predicate bool_clause_reif(array[int] of var bool: positive, array[int] of var bool: negative,
                           var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: x);
predicate array_int_minimum(var int: m, array[int] of var int: x);

predicate array_float_maximum(var float: m, array[int] of var float: x) =
  let { array[int] of var float: v = array1d(x) } in
  m = if length(v) = 1 then v[1] else max(v[1], max(v[2..length(v)])) endif;
predicate array_float_minimum(var float: m, array[int] of var float: x) =
  let { array[int] of var float: v = array1d(x) } in
  m = if length(v) = 1 then v[1] else min(v[1], min(v[2..length(v)])) endif;
