#include "branchers/papers/penalty.hh"

#include <algorithm>
#include <optional>

#include "heuristics/machine_tasks.hh"
#include "support/pairs.hh"

namespace Disjunctive {

Time preemptive_bound(const ShopState& state, std::span<const int> tasks) {
  thread_local MachineTasks machine;
  machine.clear();
  for (const int task : tasks)
    machine.add(state.head(task), state.duration(task), state.tail(task));
  return machine.preemptive_bound();
}

Time node_bound(const ShopState& state) {
  Time bound = state.min_makespan();
  for (const std::vector<int>& tasks : state.problem().resources) {
    bound = std::max(bound, preemptive_bound(state, tasks));
  }
  return bound;
}

Pair tightest_pair(const ShopState& state) {
  std::optional<Pair> best;
  for (const std::vector<int>& tasks : state.problem().resources) {
    for_each_open_pair(state, tasks, [&](int a, int b) {
      const Pair pair = Pair::of(state, a, b);
      if (!best || pair.tighter_than(*best)) best = pair;
    });
  }
  return best.value();
}

}  // namespace Disjunctive
