% The optimum is 7: the three tasks in a row, with a capacity of 1.
include "cumulative.mzn";
array[1..3] of var 0..1000000: s; array[1..3] of var 1..2: r; var int: b; var 0..100: e;
constraint cumulative(s, [2, 2, 2], r, b) /\ forall(i in 1..3)(s[i] + 2 <= e);
solve minimize e + 5 * b - 4;
