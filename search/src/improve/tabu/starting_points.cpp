#include "improve/tabu/starting_points.hh"

#include <disjunctive/list_schedule.hh>
#include <disjunctive/shop_state.hh>

#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace Disjunctive::LocalSearch {
namespace {

ShopProblem mirrored(ShopProblem problem) {
  for (Precedence& arc : problem.precedences) std::swap(arc.before, arc.after);
  std::swap(problem.releases, problem.deliveries);
  return problem;
}

/// A job is a run of tasks with a precedence from each to the next.
std::vector<int> number_jobs(const ShopProblem& problem) {
  std::vector<int> begins(problem.size(), 1);
  for (const Precedence& arc : problem.precedences) {
    if (arc.after == arc.before + 1) begins[arc.after] = 0;
  }
  std::inclusive_scan(begins.begin(), begins.end(), begins.begin(), std::plus<>(), -1);
  return begins;
}

}  // namespace

StartingPoints::StartingPoints(const ShopProblem& problem)
    : problem_(problem),
      mirror_(mirrored(problem)),
      progress_(problem.size()),
      job_of_(number_jobs(problem)),
      slopes_(job_of_.empty() ? 0 : job_of_.back() + 1) {
  const auto [heads, tails] = heads_and_tails(problem);
  for (int task = 0; task < problem.size(); ++task) {
    const Time duration = problem.durations[task];
    progress_[task] = static_cast<double>(2 * heads[task] + duration) /
                      static_cast<double>(2 * (heads[task] + duration + tails[task]) + 1);
  }
  for (const auto& tasks : problem.resources) {
    double lateness = 0;
    for (const int task : tasks) lateness += progress_[task] - 0.5;
    for (const int task : tasks) {
      slopes_[job_of_[task]] +=
          problem.durations[task] * lateness / static_cast<double>(tasks.size());
    }
  }
  const double squares = std::inner_product(slopes_.begin(), slopes_.end(), slopes_.begin(), 0.0);
  if (squares == 0) return;
  for (double& slope : slopes_) slope /= std::sqrt(squares / static_cast<double>(slopes_.size()));
}

std::vector<Time> StartingPoints::at_random(Random& random) const {
  std::vector<Time> priority(problem_.size());
  for (Time& value : priority) value = random.below(1 << 30);
  return list_schedule(problem_, priority);
}

std::vector<Time> StartingPoints::by_slope(Random& random) const {
  std::vector<double> noisy = slopes_;
  for (double& slope : noisy) slope += 1.5 * random.fraction();
  std::vector<Time> priority(problem_.size());
  for (int task = 0; task < problem_.size(); ++task) {
    priority[task] = static_cast<Time>(0x1p30 * noisy[job_of_[task]]);
  }
  return list_schedule(problem_, priority);
}

Ranks StartingPoints::by_progress() const {
  // Ties go by head, which rises along every path between two tasks that have machines.
  const std::vector<Time> heads = heads_and_tails(problem_).heads;
  return rank_by(problem_, [&](int task) { return std::pair(progress_[task], heads[task]); });
}

std::optional<Ranks> StartingPoints::by_windows(Time makespan, const Stop& stop) const {
  if (makespan < 0 || makespan > max_time) return {};
  ShopState state(problem_, makespan);
  if (!state.propagate(stop) || !state.at_fixpoint()) return {};
  return rank_by(problem_,
                 [&](int task) { return state.earliest_start(task) + state.latest_end(task); });
}

std::vector<Time> StartingPoints::turn(std::span<const Time> starts, Side side) const {
  std::vector<Time> ends(starts.begin(), starts.end());
  for (int task = 0; task < problem_.size(); ++task) ends[task] += problem_.durations[task];
  return list_schedule(side == earlier ? problem_ : mirror_, ends);
}

}  // namespace Disjunctive::LocalSearch
