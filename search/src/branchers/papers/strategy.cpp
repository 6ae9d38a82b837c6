#include "branchers/papers/strategy.hh"

#include <algorithm>
#include <numeric>
#include <utility>

#include "branchers/papers/penalty.hh"
#include "branchers/papers/schemes.hh"
#include "heuristics/machine_tasks.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// Enough for the dispatching rule to finish on shops of 100 jobs and 20 machines.
constexpr std::int64_t max_dispatch_work = 16'000'000;

/// The resource with the highest preemptive bound.
int bottleneck_of(const ShopProblem& problem, const HeadsAndTails& times) {
  MachineTasks machine;
  std::vector<Time> bounds;
  for (const std::vector<int>& tasks : problem.resources) {
    machine.clear();
    for (const int task : tasks) {
      machine.add(times.heads[task], problem.durations[task], times.tails[task]);
    }
    bounds.push_back(machine.preemptive_bound());
  }
  return static_cast<int>(std::max_element(bounds.begin(), bounds.end()) - bounds.begin());
}

}  // namespace

Strategy::Strategy(Scheme scheme, const ShopProblem& problem)
    : scheme_(scheme),
      orders_pairs_(pairs_are_affordable(problem.resources)),
      dispatcher_(problem) {
  if (scheme == Scheme::edge_finder && orders_pairs_) {
    bottleneck_ = bottleneck_of(problem, dispatcher_.chains());
  }
}

Dispatched Strategy::dispatch(const ShopState& state) const {
  HeadsAndTails times{std::vector<Time>(state.size()), std::vector<Time>(state.size())};
  for (int task = 0; task < state.size(); ++task) {
    times.heads[task] = state.head(task);
    times.tails[task] = state.tail(task);
  }
  return dispatcher_.run(times, orders_pairs_ ? &state : nullptr, max_dispatch_work);
}

std::optional<Decision> Strategy::halve_gap(const ShopState& state) const {
  if (scheme_ != Scheme::carlier_pinson && scheme_ != Scheme::edge_finder) return std::nullopt;
  const Time bound = node_bound(state);
  if (bound >= state.max_makespan()) return std::nullopt;
  return Decision::split(state.size(), std::midpoint(bound, state.max_makespan()));
}

Decision Strategy::order(const ShopState& state, const std::optional<Dispatched>& schedule) const {
  std::optional<Decision> decision;
  switch (scheme_) {
    case Scheme::block:
      decision = block_decision(state, schedule.value());
      break;
    case Scheme::carlier_pinson:
      decision = carlier_pinson_decision(state);
      break;
    case Scheme::edge_finder:
      decision = edge_finder_decision(state, bottleneck_);
      break;
    case Scheme::greedy:
      decision = greedy_decision(state);
      break;
  }
  return decision ? std::move(*decision) : tightest_pair(state).decision();
}

}  // namespace Disjunctive
