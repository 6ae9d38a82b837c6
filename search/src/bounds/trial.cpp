#include "bounds/trial.hh"

#include <disjunctive/list_schedule.hh>
#include <disjunctive/shop_state.hh>

#include "proof/find_schedule.hh"

namespace Disjunctive {
namespace {

/// Larger machines pass on their heads and tails only, as their pairs are too many.
constexpr std::size_t max_tasks_for_arcs = 128;

/// Adds the orders that `state` has settled on a machine, less those that follow from the windows
/// alone or from the task's last predecessor.
void add_settled_arcs(const ShopState& state, const std::vector<int>& tasks,
                      std::vector<Precedence>& arcs) {
  for (const int after : tasks) {
    const auto comes_first = [&](int task) { return task != after && state.precedes(task, after); };
    int last = -1;
    for (const int task : tasks) {
      if (!comes_first(task)) continue;
      if (last < 0 || state.earliest_end(task) > state.earliest_end(last)) last = task;
    }
    for (const int task : tasks) {
      if (!comes_first(task) || state.latest_end(task) <= state.earliest_start(after)) continue;
      if (task == last || !state.precedes(task, last)) arcs.push_back({task, after, 0});
    }
  }
}

ShopProblem adjusted_problem(const ShopState& state) {
  ShopProblem problem = state.problem();
  for (int task = 0; task < problem.size(); ++task) {
    problem.releases[task] = static_cast<int>(state.head(task));
    problem.deliveries[task] = static_cast<int>(state.tail(task));
  }
  for (const std::vector<int>& tasks : problem.resources) {
    if (tasks.size() <= max_tasks_for_arcs) add_settled_arcs(state, tasks, problem.precedences);
  }
  return problem;
}

}  // namespace

Verdict try_machines(const ShopProblem& shop, std::span<const int> machines, Time makespan,
                     const Stop& stop) {
  ShopProblem relaxed{shop.durations, shop.precedences, {}, shop.releases, shop.deliveries};
  for (const int machine : machines) relaxed.resources.push_back(shop.resources[machine]);
  // Most subproblems are so loose that a list schedule settles them.
  const std::vector<Time> listed = list_schedule(relaxed, heads_and_tails(relaxed).tails);
  if (makespan_of(relaxed, listed) <= makespan) return Verdict::feasible;
  const FindResult result = find_schedule(ShopState(std::move(relaxed), makespan), {.stop = stop});
  if (result.best) return Verdict::feasible;
  return result.exhausted ? Verdict::infeasible : Verdict::stopped;
}

Verdict AdjustedTrial::run(std::span<const int> machines, Time makespan, const Stop& stop) {
  if (adjusted_for_ != makespan) {
    ShopState state(shop_, makespan);
    if (!state.propagate(stop)) return Verdict::infeasible;
    if (!state.at_fixpoint()) return Verdict::stopped;
    adjusted_ = adjusted_problem(state);
    adjusted_for_ = makespan;
  }
  return try_machines(adjusted_, machines, makespan, stop);
}

}  // namespace Disjunctive
