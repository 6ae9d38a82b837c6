#include <disjunctive/shaving.hh>

#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <utility>

#include "bounds/least_survivor.hh"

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

/// The least limit on the makespan, from `low` on, under which `state` survives `filter`.
template <class Filter>
Time least_makespan(ShopState state, Time low, const Stop& stop, Filter filter) {
  ShopState trial = state;
  return least_survivor(low, state.max_makespan(), stop, [&](Time limit) {
    trial = state;
    if (!trial.limit_makespan(limit) || !filter(trial)) return false;
    // What holds under this limit holds under all the lower ones that are still to be tried.
    std::swap(state, trial);
    return true;
  });
}

Time destructive_bound(const Instance& instance, const Stop& stop, bool with_shaving) {
  validate(instance);
  require_plain_job_shop(instance, with_shaving ? "the shaving bound" : "the local bound");
  const ShopProblem problem = to_compact_problem(instance);
  const HeadsAndTails chains = heads_and_tails(problem);
  const Time bound = local_bound(problem, simple_bound(problem, chains.heads), stop);
  if (!with_shaving || stop.reached()) return bound;
  // On many large shops a list schedule meets the bound, and saves all the shaving.
  const Time reached = makespan_of(problem, list_schedule(problem, chains.tails));
  return least_makespan(ShopState(problem, std::min(reached, max_time)), bound, stop,
                        [&](ShopState& state) { return shave(state, {stop}); });
}

}  // namespace

Time local_bound(const ShopProblem& problem, Time low, const Stop& stop) {
  if (stop.reached()) return low;
  return least_makespan(ShopState(problem, max_time), low, stop,
                        [&](ShopState& state) { return state.propagate(stop); });
}

Time local_bound(const Instance& instance, const Stop& stop) {
  return destructive_bound(instance, stop, false);
}

Time shaving_bound(const Instance& instance, const Stop& stop) {
  return destructive_bound(instance, stop, true);
}

}  // namespace Disjunctive
