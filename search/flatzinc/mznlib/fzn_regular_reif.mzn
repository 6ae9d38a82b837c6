predicate fzn_regular_reif(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d,
                           int: q0, set of int: F, var bool: b) =
  let {
    % The state 0 is failure, to which the symbols 0 and S + 1 lead.
    array[0..Q, 0..S + 1] of int: next = array2d(0..Q, 0..S + 1,
      [if q > 0 /\ s in 1..S then d[q, s] else 0 endif | q in 0..Q, s in 0..S + 1]);
    array[int] of var int: word = [max(0, min(s, S + 1)) | s in x];
    array[0..length(x)] of var 0..Q: state;
  } in
  state[0] = q0 /\ forall(i in index_set(word))(state[i] = next[state[i - 1], word[i]]) /\
  (b <-> state[length(x)] in F);
