#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <algorithm>
#include <vector>

#include "one_machine/jackson_sweep.hh"

namespace Disjunctive::OneMachine {

/// What `adjust` and `primal_pairs` share (Carlier and Pinson 1994, §3.3.1). Tasks are ranked by
/// rising tail. At the head of c, with p⁺ the work left in Jackson's schedule, the largest
/// ascendant set of c is the tasks from the lowest rank s for which
///
///     tail(s) + the sum of p⁺ from rank s on  >  horizon - head(c) - duration(c),
///
/// and c starts after the last of them completes. `backlog` holds p⁺ and finds s:
/// `set(rank, tail, remaining)` is told of progress, with a tail of `minus_infinity` for a task
/// that is done, and `find(lowest_rank, limit)` returns s, or n if there is none.
///
/// The paper delays c within the schedule, and so finds some deductions of the next pass as well.
/// Here the schedule stays plain, so that a pass is the same by every algorithm.
template <class Backlog>
[[nodiscard]] bool raise_to_ascendant_sets(const Tasks& tasks, const Orders& orders,
                                           Backlog& backlog, std::span<Time> new_heads) {
  struct Scratch {
    std::vector<int> rank;
    std::vector<int> set_begin;  ///< s, for each task
    std::vector<Time> set_end;   ///< by rank: the completion, and then the last one from there on
  };
  thread_local Scratch kept;
  Scratch& scratch = kept;
  const int n = tasks.size();
  scratch.rank.resize(n);
  scratch.set_begin.assign(n, n);
  scratch.set_end.assign(n + 1, minus_infinity);
  for (int rank = 0; rank < n; ++rank) scratch.rank[orders.by_tail[rank]] = rank;

  const Time bound = sweep_jackson_schedule(
      tasks, orders.by_head,
      [&](int task, Time remaining) {
        backlog.set(scratch.rank[task], tasks.tail[task], remaining);
      },
      [&](int task, Time time) {
        backlog.set(scratch.rank[task], minus_infinity, 0);
        scratch.set_end[scratch.rank[task]] = time;
      },
      [&](int c) {
        // From c's own rank down, the sums hold c already, and can only show an overload.
        const int lowest_rank = tasks.present(c) ? scratch.rank[c] + 1 : 0;
        const Time limit = tasks.horizon - tasks.head[c] - tasks.duration[c];
        if (lowest_rank < n) scratch.set_begin[c] = backlog.find(lowest_rank, limit);
      });

  for (int rank = n - 1; rank >= 0; --rank) {
    scratch.set_end[rank] = std::max(scratch.set_end[rank], scratch.set_end[rank + 1]);
  }
  for (int c = 0; c < n; ++c) {
    new_heads[c] = std::max(new_heads[c], scratch.set_end[scratch.set_begin[c]]);
  }
  return bound <= tasks.horizon;
}

}  // namespace Disjunctive::OneMachine
