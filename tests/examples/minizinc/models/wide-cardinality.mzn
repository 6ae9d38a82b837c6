% 3 solutions, and no count for each of the values in between.
include "globals.mzn";
array[1..3] of var 0..50000000: x;
constraint global_cardinality(x, [7, 40000000], [2, 1]);
