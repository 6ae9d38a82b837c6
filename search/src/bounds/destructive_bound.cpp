#include <disjunctive/shaving.hh>

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <utility>

namespace Disjunctive {
namespace {

/// The longest chain of precedences or the heaviest machine: a bound even if no time is left.
Time simple_bound(const ShopProblem& problem, std::span<const Time> heads) {
  Time bound = makespan_of(problem, heads);
  for (const std::vector<int>& tasks : problem.resources) {
    Time load = 0;
    for (const int task : tasks) load += problem.durations[task];
    bound = std::max(bound, load);
  }
  return bound;
}

/// The least limit on the makespan, from `low` on, under which `state` survives `filter`. Limits
/// rise in growing steps, since the tight ones are refuted fastest and each improves the bound.
template <class Filter>
Time least_survivor(ShopState state, Time low, const Stop& stop, Filter filter) {
  ShopState trial = state;
  Time high = state.max_makespan();
  for (Time reach = 0; low < high && !stop.reached();) {
    const Time limit = low + std::min(reach, (high - 1 - low) / 2);
    trial = state;
    if (trial.limit_makespan(limit) && filter(trial)) {
      // What holds under this limit holds under all the lower ones that are still to be tried.
      std::swap(state, trial);
      high = limit;
    } else {
      low = limit + 1;
      reach = std::min(2 * reach + 1, max_time);
    }
  }
  return low;
}

Time destructive_bound(const Instance& instance, const Stop& stop, bool with_shaving) {
  ShopProblem problem = to_shop_problem(instance);
  const HeadsAndTails chains = heads_and_tails(problem);
  Time bound = simple_bound(problem, chains.heads);
  if (stop.reached()) return bound;
  ShopState root(std::move(problem), max_time);
  bound =
      least_survivor(root, bound, stop, [&](ShopState& state) { return state.propagate(stop); });
  if (!with_shaving || stop.reached()) return bound;
  // On many large shops a list schedule meets the bound, and saves all the shaving.
  const Time reached = makespan_of(root.problem(), list_schedule(root.problem(), chains.tails));
  if (!root.limit_makespan(reached)) return bound;
  return least_survivor(root, bound, stop, [&](ShopState& state) { return shave(state, {stop}); });
}

}  // namespace

Time local_bound(const Instance& instance, const Stop& stop) {
  return destructive_bound(instance, stop, false);
}

Time shaving_bound(const Instance& instance, const Stop& stop) {
  return destructive_bound(instance, stop, true);
}

}  // namespace Disjunctive
