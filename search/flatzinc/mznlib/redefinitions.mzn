% FlatZinc built-ins that Gecode lacks.

predicate array_bool_xor_reif(array[int] of var bool: x, var bool: b) =
  array_bool_xor(array1d(x) ++ [not b]);

predicate float_sinh(var float: x, var float: y) = 2.0 * y = exp(x) - exp(-x);
predicate float_cosh(var float: x, var float: y) = 2.0 * y = exp(x) + exp(-x);
% In this form a large x does not overflow.
predicate float_tanh(var float: x, var float: y) =
  let { var float: fall = exp(-2.0 * min(max(x, -20.0), 20.0)) } in
  float_div(1.0 - fall, 1.0 + fall, y);
predicate float_asinh(var float: x, var float: y) = y = ln(x + sqrt(x * x + 1.0));
predicate float_acosh(var float: x, var float: y) = x >= 1.0 /\ y = ln(x + sqrt(x * x - 1.0));
predicate float_atanh(var float: x, var float: y) = 2.0 * y = ln(1.0 + x) - ln(1.0 - x);

predicate float_pow(var float: x, var float: y, var float: z) =
  if if is_fixed(y) then fix(y) = round(fix(y)) /\ abs(fix(y)) <= 64.0 else false endif then
    let { var float: whole = disjunctive_power(x, abs(round(fix(y)))) } in
    if fix(y) >= 0.0 then z = whole else whole * z = 1.0 endif
  else
    let {
      constraint assert(if has_bounds(x) then lb(x) >= 0.0 else false endif,
                        "pow: unless the exponent is a whole constant, a float base needs bounds " ++
                        "that are not negative");
      var bool: zero = x <= 0.0;
      % Any positive number will do for the base 0.
      var float: power = exp(y * ln(max(x, if lb(x) > 0.0 then lb(x) else 1e-300 endif) + zero));
    } in
    (zero -> y >= 0.0) /\ z = power - (zero /\ y > 0.0)
  endif;
function var float: disjunctive_power(var float: x, int: n) =
  if n = 0 then 1.0 else x * disjunctive_power(x, n - 1) endif;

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
