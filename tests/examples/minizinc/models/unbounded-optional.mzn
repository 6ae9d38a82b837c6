% The optimum is 4.
include "cumulative_opt.mzn";
array[1..3] of var int: s; var int: e;
constraint forall(i in 1..3)(s[i] >= 0 /\ s[i] + 2 <= e);
constraint cumulative([s[1], <>, s[2], s[3]], [2, 9, 2, 2], [1, 1, 1, 1], 2);
solve minimize e;
