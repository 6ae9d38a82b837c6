% FlatZinc built-ins that Gecode lacks.

predicate int_pow(var int: x, var int: y, var int: z) =
  forall(exponent in dom(y))(y = exponent -> z = pow(x, exponent));

predicate array_float_element(var int: i, array[int] of float: x, var float: y) =
  i in index_set(x) /\ forall(j in index_set(x))(i = j -> y = x[j]);
predicate array_var_float_element(var int: i, array[int] of var float: x, var float: y) =
  i in index_set(x) /\ forall(j in index_set(x))(i = j -> y = x[j]);

predicate float_ne_reif(var float: x, var float: y, var bool: b) =
  let { var bool: equal } in float_eq_reif(x, y, equal) /\ bool_not(equal, b);
predicate float_lin_ne(array[int] of float: a, array[int] of var float: x, float: c) =
  float_lin_ne_reif(a, x, c, true);
predicate float_lin_ne_reif(array[int] of float: a, array[int] of var float: x, float: c,
                            var bool: b) =
  let { var bool: equal } in float_lin_eq_reif(a, x, c, equal) /\ bool_not(equal, b);
