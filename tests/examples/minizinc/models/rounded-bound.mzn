% 2 solutions. The flattener's lower bound for the root lies above the root of 1.25.
var -3..-2: i;
constraint sqrt(0.25 * int2float(i) + 2.0) * int2float(i) <= 0.0;
solve :: int_search([i], input_order, indomain_min) satisfy;
