#include "options.hh"

namespace Jobshop {

const char* const help = R"(Examples:
  jobshop ta01                               prove a built-in benchmark optimal
  jobshop -time 60000 -threads 2 shop.txt    the best schedule and bound in a minute
  jobshop orders.csv -gantt plan.svg -csv plan.csv
  jobshop -objective tardiness orders.csv    meet the due dates as well as possible
  jobshop -check plan.csv orders.csv         verify a schedule

Usage: jobshop [options] INSTANCE
Schedules a job shop, also with choices of machine, setups, waits, deadlines, downtime and
operators. INSTANCE is a file, FILE:NAME or FILE:NUMBER in a collection, FILE:SHEET in a
workbook, - for stdin, or ta01 to ta80.

Problem
  -objective makespan|tardiness|completion|lateness     makespan by default
  -format standard|taillard|flexible|open|flow|csv|json|xlsx    detected by default
  -column ROLE=TITLE  -ignore TITLE     overrule what a table's columns are taken for
  -unit s|min|h|days|weeks              of the times that name none
  -origin DATE                          when the plan begins
  -setups FILE  -downtime FILE          further tables
  -initial PLAN -freeze TIME            keep what began before TIME, and plan the rest from then
Limits
  -time MS  -threads N  -seed N  -node N  -fail N  -solutions N
  -max-makespan N   only schedules with makespan <= N, under any objective
Files (- is stdout, which then holds nothing else)
  -json FILE  -csv FILE  -gantt FILE.svg  -dot FILE
  -initial FILE     start from this schedule, as written by -json or -csv
  -check FILE       verify this schedule
Long proofs
  -refute N            give all effort to refuting "objective <= N"
  -checkpoint FILE     save every minute and at the end; the same command resumes
  -certificate FILE    write the proof of the lower bound, for jobshop-verify
One method alone, in place of the default solver
  -branching failure|shop-search|block|carlier-pinson|edge-finder|greedy
     -propagation shop|unary|gecode  -shaving none|root|node  -probing none|root|node
  -bound preemptive|one-machine|delayed|machines:K|local|shaving|cuts:1|cuts:2|cuts:3
  -heuristic dispatch|bottleneck|bottleneck:T|shuffle|tabu
  Of these, only failure and shop-search go beyond the makespan of a plain job shop.
From Gecode's driver
  -mode solution|stat|time|gist  -samples N  -iterations N  -print-last BOOL
  -file-sol FILE  -file-stat FILE  -interrupt BOOL  -ipl LEVEL  -trace FLAGS  -c-d N  -a-d N
  -restart KIND  -restart-base X  -restart-scale N  -nogoods BOOL  -nogoods-limit N

Ctrl-C stops the search and writes the best so far.
Exit status: 0 for any answer, 1 if -check fails, 2 for bad input, usage or output.
)";

}  // namespace Jobshop
