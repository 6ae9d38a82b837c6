#include "branch/penalty.hh"

#include <optional>

#include "branch/schemes.hh"
#include "dispatch/machine_tasks.hh"
#include "global/pairs.hh"

namespace Disjunctive {

Time node_bound(const ShopState& state) {
  MachineTasks machine;
  Time bound = state.min_makespan();
  for (const std::vector<int>& tasks : state.problem().resources) {
    machine.clear();
    for (const int task : tasks)
      machine.add(state.head(task), state.duration(task), state.tail(task));
    bound = std::max(bound, machine.preemptive_bound());
  }
  return bound;
}

Decision penalty_decision(const ShopState& state) {
  std::optional<Pair> best;
  for (const std::vector<int>& tasks : state.problem().resources) {
    for_each_open_pair(state, tasks, [&](int a, int b) {
      const Pair pair = Pair::of(state, a, b);
      if (!best || pair.tighter_than(*best)) best = pair;
    });
  }
  return best.value().decision();
}

}  // namespace Disjunctive
