% A plain job-shop model, with nothing in it for any one solver:
%   minizinc --solver disjunctive -f job_shop.mzn job_shop.dzn
include "globals.mzn";

int: jobs;
int: machines;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array[Job, Step] of 0..machines - 1: machine;
array[Job, Step] of int: duration;

array[Job, Step] of var 0..sum(duration): start;
var 0..sum(duration): makespan;

constraint forall(j in Job, k in 1..machines - 1)(start[j, k] + duration[j, k] <= start[j, k + 1]);
constraint forall(j in Job)(start[j, machines] + duration[j, machines] <= makespan);
constraint forall(m in 0..machines - 1)(
  disjunctive([start[j, k] | j in Job, k in Step where machine[j, k] = m],
              [duration[j, k] | j in Job, k in Step where machine[j, k] = m]));

solve minimize makespan;
output ["makespan \(makespan)\n"];
