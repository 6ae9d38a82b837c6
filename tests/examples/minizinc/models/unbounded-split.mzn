% The optimum is 6. The midpoints of these domains overflow in 32 bits.
include "disjunctive.mzn";
array[1..2] of var int: s; var int: e;
constraint disjunctive(s, [2, 3]) /\ s[1] >= 1 /\ s[2] >= 2 /\ s[1] + 2 <= e /\ s[2] + 3 <= e;
solve :: seq_search([int_search(s, input_order, indomain_split),
                     int_search([e], input_order, indomain_median)]) minimize e;
