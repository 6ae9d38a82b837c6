% 2 solutions.
var 1..3: i; var float: x; var float: y;
constraint x = 2.0 * y + int2float(i) /\ y = exp(int2float(i)) /\ x + y >= 10.0;
