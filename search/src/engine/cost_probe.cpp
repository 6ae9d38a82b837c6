#include "engine/cost_probe.hh"

#include <algorithm>
#include <cmath>

#include "improve/neighbourhoods/first_schedule.hh"

namespace Disjunctive {
namespace {

constexpr int max_probed_tasks = 1000;
constexpr int max_halvings = 4;
/// Keeps the surrogate's sums within 64 bits.
constexpr double max_weight = 1 << 19;

/// How the least cost rises once a task is late.
struct Slope {
  int task;
  Time start;  ///< of the later of two probes, as the next
  Time cost;
  double rise;
};

std::optional<Time> cost_with(ShopState state, std::initializer_list<std::pair<int, Time>> starts,
                              const CostOracle& least_cost) {
  for (const auto& [task, start] : starts) {
    if (!state.start_at_or_after(task, start)) return std::nullopt;
  }
  return least_cost(std::move(state));
}

std::optional<Slope> slope_of(const ShopState& state, int task, Time span,
                              const CostOracle& least_cost) {
  const Time earliest = state.earliest_start(task);
  Time delay = std::min(span, state.latest_start(task) - earliest);
  for (int halvings = 0; halvings <= max_halvings && delay > 0; ++halvings, delay /= 2) {
    const Time apart = std::max<Time>(1, delay / 8);
    const auto far = cost_with(state, {{task, earliest + delay}}, least_cost);
    if (!far) continue;
    const auto near = cost_with(state, {{task, earliest + delay - apart}}, least_cost);
    if (!near || *far <= *near) break;
    return Slope{task, earliest + delay, *far,
                 static_cast<double>(*far - *near) / static_cast<double>(apart)};
  }
  return std::nullopt;
}

/// The term whose line passes through the probe, and is at `base` on its due date.
Cost::Term term_of(const ShopState& root, const Slope& slope, Time base) {
  const double late = std::min(static_cast<double>(slope.cost - base) / slope.rise, 2.0 * max_time);
  return {slope.task, slope.start + root.duration(slope.task) - std::llround(late),
          std::llround(std::clamp(slope.rise, 1.0, max_weight))};
}

std::vector<int> last_tasks(const ShopState& root) {
  std::vector<bool> has_successor(root.size());
  for (const Precedence& arc : root.problem().precedences) {
    if (arc.lag >= 0) has_successor[arc.before] = true;
  }
  std::vector<int> tasks;
  for (int task = 0; task < root.size(); ++task) {
    if (!has_successor[task] && root.is_present(task)) tasks.push_back(task);
  }
  return tasks;
}

}  // namespace

Cost probe_cost(const ShopState& root, const CostOracle& least_cost) {
  const std::vector<int> tasks = last_tasks(root);
  const Time span = serial_length(root);
  // With the makespan late already, delaying a task shows that task's own term.
  ShopState late = root;
  const Time late_makespan = std::min(root.max_makespan(), root.min_makespan() + 2 * span);
  std::optional<Time> base = cost_with(root, {{root.size(), late_makespan}}, least_cost);
  if (!base || !late.start_at_or_after(root.size(), late_makespan)) {
    late = root;
    base = least_cost(root);
  }
  if (!base || tasks.size() > max_probed_tasks) return {};

  std::vector<Slope> slopes;
  for (const int task : tasks) {
    if (const auto slope = slope_of(late, task, span, least_cost)) slopes.push_back(*slope);
  }
  if (slopes.empty()) return {};
  Cost cost{Cost::Kind::sum};
  if (slopes.size() > 1) {
    const Slope& one = slopes.front();
    const Slope& other = slopes.back();
    const auto both =
        cost_with(late, {{one.task, one.start}, {other.task, other.start}}, least_cost);
    const auto [less, more] = std::minmax(one.cost, other.cost);
    if (both && *both - more < (less - *base) / 2) cost.kind = Cost::Kind::largest;
  }
  for (const Slope& slope : slopes) cost.terms.push_back(term_of(root, slope, *base));
  if (cost.kind == Cost::Kind::sum) {
    if (const auto slope = slope_of(root, root.size(), span, least_cost)) {
      // A makespan that is tied to the ends shows their terms again, when it is delayed.
      if (slope->cost > least_cost(root).value_or(slope->cost)) {
        cost.terms.push_back(
            {root.size(), root.min_makespan(), term_of(root, *slope, slope->cost).weight});
      }
    }
    return cost;
  }
  const auto is_due_with_the_first = [&](const Cost::Term& term) {
    const auto due_of = [&](const Cost::Term& any) {
      return any.due + root.problem().delivery(any.task);
    };
    return due_of(term) == due_of(cost.terms.front());
  };
  return slopes.size() == tasks.size() && std::ranges::all_of(cost.terms, is_due_with_the_first)
             ? Cost()
             : cost;
}

}  // namespace Disjunctive
