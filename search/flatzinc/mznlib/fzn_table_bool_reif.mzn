predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: t, var bool: b) =
  b <-> exists(r in index_set_1of2(t))(array1d(x) = [t[r, c] | c in index_set_2of2(t)]);
