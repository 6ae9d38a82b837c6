% 1001 solutions: -1 to each odd power, and -2 to the 29th.
var -2..2: x; var -1000..1000: y; var {-536870912, -1}: z;
constraint int_pow(x, y, z);
