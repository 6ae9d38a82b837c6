% 2048 solutions. A network that sorts all lists of bits sorts all lists.
include "sort.mzn";
array[1..11] of var 0..1: x; array[1..11] of var 0..1: y;
constraint sort(x, y);
