#include "engine/surrogate.hh"

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "bounds/outline.hh"
#include "improve/neighbourhoods/window.hh"

namespace Disjunctive {
namespace {

ShopProblem without_waits(ShopProblem& problem) {
  ShopProblem relaxed = std::exchange(problem, {});
  problem.max_waits = std::exchange(relaxed.max_waits, {});
  return relaxed;
}

/// Gives `problem` the limits that `root` has beyond those that the problem itself implies.
void add_windows(ShopProblem& problem, const ShopState& root, Time origin) {
  problem.releases.assign(problem.size(), 0);
  problem.deadlines.assign(problem.size(), max_time);
  problem.latest_starts.clear();
  ShopState implied(problem, root.max_makespan() - origin);
  const bool known = implied.propagate();
  for (int task = 0; task < problem.size(); ++task) {
    const Time release = root.earliest_start(task) - origin;
    const Time deadline = root.latest_end(task) - origin;
    if (!known || release > implied.earliest_start(task))
      problem.releases[task] = static_cast<int>(release);
    if (!known || deadline < implied.latest_end(task))
      problem.deadlines[task] = static_cast<int>(deadline);
  }
  if (std::ranges::count(problem.deadlines, max_time) == problem.size()) problem.deadlines.clear();
  problem.deliveries.resize(problem.size());
  LocalSearch::drop_implied_bounds(problem);
}

void add_makespan_task(ShopProblem& problem) {
  const int makespan = problem.size();
  std::vector<bool> has_successor(makespan);
  for (const Precedence& arc : problem.precedences) has_successor[arc.before] = true;
  for (int task = 0; task < makespan; ++task) {
    if (!has_successor[task] || problem.delivery(task) > 0) {
      problem.precedences.push_back({task, makespan, problem.delivery(task)});
    }
  }
  problem.add_task(0);
}

}  // namespace

Surrogate::Surrogate(ShopProblem problem, Cost cost)
    : team_(without_waits(problem), std::move(cost)),
      lower_bound_(relaxed_bound(team_.problem(), team_.cost())),
      exact_(problem.max_waits.empty()),
      tasks_(team_.problem().size()),
      mode_slots_(team_.problem().modes.size()) {
  std::iota(mode_slots_.begin(), mode_slots_.end(), tasks_ + 1);
}

std::unique_ptr<Surrogate> Surrogate::of_model(const ShopState& root, Cost aim) {
  Time origin = 0;
  for (int task = 0; task < root.size(); ++task) {
    if (!root.is_present(task)) return nullptr;
    origin = std::min(origin, root.earliest_start(task));
  }
  const ShopProblem& whole = root.problem();
  // Setups and downtime are tied to the clock, and a span past the limits has no integer times.
  if (origin < 0 && (!whole.setups.empty() || !whole.downtime.empty() ||
                     root.max_makespan() - origin > max_time)) {
    return nullptr;
  }
  ShopProblem problem = whole;
  problem.optional.clear();
  problem.max_waits.clear();
  std::erase_if(problem.precedences, [](const Precedence& arc) { return arc.lag < 0; });
  try {
    static_cast<void>(heads_and_tails(problem));
  } catch (const std::invalid_argument&) {
    return nullptr;  // a cycle of no length
  }
  std::vector<int> mode_slots;
  problem.modes.clear();
  for (int mode = 0; mode < std::ssize(whole.modes); ++mode) {
    if (root.presence(root.slot_of_mode(mode)) == Presence::absent) continue;
    problem.modes.push_back(whole.modes[mode]);
    mode_slots.push_back(root.slot_of_mode(mode));
  }
  add_windows(problem, root, origin);
  for (Cost::Term& term : aim.terms) term.due -= origin;
  if (std::ranges::count(aim.terms, root.size(), &Cost::Term::task) > 0) add_makespan_task(problem);

  auto surrogate = std::make_unique<Surrogate>(std::move(problem), std::move(aim));
  surrogate->exact_ = false;
  surrogate->tasks_ = root.size();
  surrogate->origin_ = origin;
  surrogate->mode_slots_ = std::move(mode_slots);
  return surrogate;
}

void Surrogate::offer(const Solution& solution) {
  const ShopProblem& problem = team_.problem();
  Solution own;
  std::vector<Time> ends;
  Time makespan = 0;
  for (int task = 0; task < tasks_; ++task) {
    const int slot = solution.slot_of(task);
    const auto mode =
        static_cast<int>(std::ranges::lower_bound(mode_slots_, slot) - mode_slots_.begin());
    own.starts.push_back(solution.starts[task] - origin_);
    own.slots.push_back(slot == task ? task : problem.size() + 1 + mode);
    ends.push_back(own.starts.back() +
                   (slot == task ? problem.durations[task] : problem.modes[mode].duration));
    makespan = std::max(makespan, ends.back() + problem.delivery(task));
  }
  if (problem.size() > tasks_) {
    own.starts.push_back(makespan);
    own.slots.push_back(tasks_);
    ends.push_back(makespan);
  }
  const Cost& cost = team_.cost();
  own.cost = cost.kind == Cost::Kind::makespan ? makespan
                                               : cost.of_ends([&](int task) { return ends[task]; });
  team_.offer(own);
}

Solution Surrogate::translate(Solution schedule) const {
  schedule.starts.resize(tasks_);
  for (Time& start : schedule.starts) start += origin_;
  if (!schedule.slots.empty()) schedule.slots.resize(tasks_);
  const int first_mode = team_.problem().size() + 1;
  for (int& slot : schedule.slots) {
    if (slot >= first_mode) slot = mode_slots_[slot - first_mode];
  }
  return schedule;
}

}  // namespace Disjunctive
