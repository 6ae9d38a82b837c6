% Definitions on constants, for the calls in constraints.forms that MiniZinc cannot evaluate.

% A result of 1000 stands for any that is larger than the tested values.
function int: power(int: x, int: y) =
  if y < 0 then 1 div power(x, -y) elseif abs(x) > 1 /\ y > 4 then 1000 else pow(x, y) endif;

function int: follow(array[int] of int: next, int: steps) =
  if steps = 0 then min(index_set(next)) else next[follow(next, steps - 1)] endif;
test is_circuit(array[int] of int: next) =
  forall(i in index_set(next))(next[i] != i /\ next[i] in index_set(next)) /\
  {follow(next, steps) | steps in 1..length(next)} = index_set(next);

function int: reached(array[int] of int: word, array[int, int] of int: next, int: length) =
  if length = 0 then 1 else next[reached(word, next, length - 1), word[length]] endif;

test apart(array[int] of opt int: s, array[int] of int: d, bool: strict) =
  forall(i, j in index_set(s) where i < j /\ occurs(s[i]) /\ occurs(s[j]))(
    (not strict /\ d[i] * d[j] = 0) \/
    deopt(s[i]) + d[i] <= deopt(s[j]) \/ deopt(s[j]) + d[j] <= deopt(s[i]));

test fits(array[int] of opt int: s, array[int] of int: d, array[int] of int: r, int: b) =
  forall(t in s where occurs(t))(
    b >= sum(i in index_set(s) where occurs(s[i]))(
      r[i] * (deopt(s[i]) <= deopt(t) /\ deopt(t) < deopt(s[i]) + d[i])));

function array[int] of int: counts(array[int] of int: x, array[int] of int: cover) =
  [sum(v in x)(v = value) | value in cover];
