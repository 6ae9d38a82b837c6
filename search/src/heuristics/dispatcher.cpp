#include "heuristics/dispatcher.hh"

#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>

#include <algorithm>
#include <limits>
#include <utility>

#include "heuristics/forward_precedences.hh"
#include "heuristics/machine_tasks.hh"

namespace Disjunctive {

/// The schedule as it grows. A task's start is its head until it is placed.
class Dispatcher::Run {
 public:
  Run(const Dispatcher& rule, const HeadsAndTails& times, const ShopState* orders,
      std::int64_t max_work, const Stop& stop)
      : rule_(rule),
        problem_(rule.problem_),
        tails_(times.tails),
        orders_(orders),
        work_left_(max_work),
        stop_(stop),
        starts_(times.heads),
        causes_(problem_.size()),
        waiting_(problem_.size()),
        unplaced_(problem_.resources) {
    for (const Precedence& arc : problem_.precedences) ++waiting_[arc.after];
    if (orders_ != nullptr) count_ordered_predecessors();
    for (int task = 0; task < problem_.size(); ++task) {
      if (waiting_[task] == 0) ready_.push_back(task);
    }
  }

  [[nodiscard]] Dispatched finish() {
    int placed = 0;
    for (; !ready_.empty() && !must_give_up(); ++placed) place(choose());
    if (placed < problem_.size()) return {list_schedule(remaining_problem(), tails_), {}};
    return {std::move(starts_), std::move(causes_)};
  }

 private:
  [[nodiscard]] Time duration(int task) const { return problem_.durations[task]; }
  [[nodiscard]] Time end(int task) const { return starts_[task] + duration(task); }
  [[nodiscard]] bool must_give_up() const { return work_left_ < 0 || stop_.reached(); }

  [[nodiscard]] bool ordered(int before, int after) const {
    return orders_ != nullptr && before != after && duration(before) + duration(after) > 0 &&
           orders_->precedes(before, after);
  }

  void count_ordered_predecessors() {
    for (const std::vector<int>& tasks : problem_.resources) {
      for (const int before : tasks) {
        for (const int after : tasks) waiting_[after] += ordered(before, after) ? 1 : 0;
      }
    }
  }

  /// Of the tasks that compete with the one that can end first, the one with the lowest bound,
  /// and of those the one with the longest tail.
  [[nodiscard]] int choose() {
    work_left_ -= std::ssize(ready_);
    const int first = *std::min_element(ready_.begin(), ready_.end(),
                                        [&](int a, int b) { return end(a) < end(b); });
    if (rule_.resources_of_[first].empty() || duration(first) == 0) return first;
    const std::vector<int>& tasks = unplaced_[rule_.resources_of_[first].front()];
    rivals_.clear();
    for (const int task : tasks) {
      if (waiting_[task] == 0 && starts_[task] < end(first)) rivals_.push_back(task);
    }
    if (rivals_.size() == 1) return first;
    int best = first;
    Time lowest = std::numeric_limits<Time>::max();
    for (const int rival : rivals_) {
      if (must_give_up()) break;
      const Time bound = bound_if_first(rival, tasks);
      if (bound < lowest || (bound == lowest && tails_[rival] > tails_[best])) {
        lowest = bound;
        best = rival;
      }
    }
    return best;
  }

  /// The preemptive bound of `tasks` with `first` ahead of all the others.
  [[nodiscard]] Time bound_if_first(int first, std::span<const int> tasks) {
    constexpr int steps_per_task = 8;
    work_left_ -= steps_per_task * std::ssize(tasks);
    machine_.clear();
    for (const int task : tasks) {
      const Time head = task == first ? starts_[task] : std::max(starts_[task], end(first));
      machine_.add(head, duration(task), tails_[task]);
    }
    return machine_.preemptive_bound();
  }

  void place(int task) {
    std::erase(ready_, task);
    for (const Precedence& arc : rule_.successors_[task]) {
      delay(arc.after, end(task) + arc.lag, {task, Dispatched::none});
      release(arc.after);
    }
    for (const int resource : rule_.resources_of_[task]) {
      std::erase(unplaced_[resource], task);
      work_left_ -= std::ssize(unplaced_[resource]);
      for (const int other : unplaced_[resource]) {
        delay(other, end(task), {task, resource});
        if (ordered(task, other)) release(other);
      }
    }
    pass_on_delays();
  }

  void delay(int task, Time time, Dispatched::Cause cause) {
    if (time <= starts_[task]) return;
    starts_[task] = time;
    causes_[task] = cause;
    delayed_.push_back(task);
  }

  /// Raises the heads of the tasks further down the jobs, which the bounds depend on.
  void pass_on_delays() {
    for (std::size_t next = 0; next < delayed_.size() && --work_left_ >= 0; ++next) {
      const int task = delayed_[next];
      for (const Precedence& arc : rule_.successors_[task]) {
        delay(arc.after, end(task) + arc.lag, {task, Dispatched::none});
      }
    }
    delayed_.clear();
  }

  void release(int task) {
    if (--waiting_[task] == 0) ready_.push_back(task);
  }

  /// The problem in which the placed tasks keep their starts, and the others come after them.
  [[nodiscard]] ShopProblem remaining_problem() {
    ShopProblem rest{problem_.durations, problem_.precedences, std::move(unplaced_)};
    for (const Time start : starts_) {
      rest.releases.push_back(static_cast<int>(std::min(start, max_time)));
    }
    return rest;
  }

  const Dispatcher& rule_;
  const ShopProblem& problem_;
  std::span<const Time> tails_;
  const ShopState* orders_;
  std::int64_t work_left_;
  const Stop& stop_;

  std::vector<Time> starts_;
  std::vector<Dispatched::Cause> causes_;
  std::vector<int> waiting_;                ///< for each task, its predecessors that are not placed
  std::vector<std::vector<int>> unplaced_;  ///< for each resource
  std::vector<int> ready_;
  std::vector<int> rivals_;
  std::vector<int> delayed_;
  MachineTasks machine_;
};

Dispatcher::Dispatcher(const ShopProblem& problem) : problem_(problem) {
  problem_.precedences = forward_precedences(problem);
  std::vector<std::pair<int, Precedence>> arcs;
  arcs.reserve(problem_.precedences.size());
  for (const Precedence& arc : problem_.precedences) arcs.emplace_back(arc.before, arc);
  successors_ = {problem.size(), arcs};
  std::vector<std::pair<int, int>> uses;
  for (int resource = 0; resource < std::ssize(problem.resources); ++resource) {
    for (const int task : problem.resources[resource]) uses.emplace_back(task, resource);
  }
  resources_of_ = {problem.size(), uses};
}

Dispatched Dispatcher::run(const HeadsAndTails& times, const ShopState* orders,
                           std::int64_t max_work, const Stop& stop) const {
  return Run(*this, times, orders, max_work, stop).finish();
}

Schedule dispatch_schedule(const Instance& instance, const Stop& stop) {
  constexpr std::int64_t max_work = 60'000'000;
  validate(instance);
  require_plain_job_shop(instance, "the dispatching rule");
  const ShopProblem problem = to_shop_problem(instance);
  const HeadsAndTails chains = heads_and_tails(problem);
  std::vector<Time> starts;
  if (!stop.reached()) starts = Dispatcher(problem).run(chains, nullptr, max_work, stop).starts;
  // Past `max_time` the remaining problem's release dates were cut short.
  if (starts.empty() || makespan_of(problem, starts) > max_time) {
    starts = list_schedule(problem, chains.tails);
  }
  return to_schedule(instance, starts);
}

}  // namespace Disjunctive
