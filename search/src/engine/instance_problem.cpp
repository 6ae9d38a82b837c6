#include "engine/instance_problem.hh"

#include <algorithm>

namespace Disjunctive {
namespace {

/// A task of no duration that follows the tasks from `first` to `last`.
int add_job_end(ShopProblem& problem, int first, int last) {
  const int end = problem.size();
  for (int task = first; task <= last; ++task) problem.precedences.push_back({task, end, 0});
  problem.add_task(0);
  return end;
}

}  // namespace

InstanceProblem::InstanceProblem(const Instance& given, Objective objective,
                                 std::optional<Time> max_makespan)
    : instance(given), problem(to_compact_problem(given)) {
  if (objective == Objective::makespan) return;
  if (max_makespan) {
    problem.deadlines.resize(problem.size(), max_time);
    for (int task = 0; task < problem.size(); ++task) {
      const Time deadline = std::clamp<Time>(*max_makespan, -1, max_time) - problem.delivery(task);
      problem.deadlines[task] = static_cast<int>(std::min<Time>(problem.deadlines[task], deadline));
    }
  }
  cost.kind = objective == Objective::lateness ? Cost::Kind::largest : Cost::Kind::sum;
  int next = 0;
  for (const Job& job : instance.jobs) {
    const int first = next;
    next += static_cast<int>(job.operations.size());
    if (next == first || (objective != Objective::completion && !job.due) ||
        (objective != Objective::lateness && job.weight == 0)) {
      continue;
    }
    const Time due = objective == Objective::completion ? 0 : *job.due;
    cost.terms.push_back({instance.open_shop ? add_job_end(problem, first, next - 1) : next - 1,
                          due - job.delivery, std::max(1, job.weight)});
  }
}

Schedule InstanceProblem::to_schedule(const Solution& solution) const {
  std::vector<int> machines;
  for (const Job& job : instance.jobs) {
    for (std::size_t step = 0; step < job.operations.size() && !problem.modes.empty(); ++step) {
      const int mode = solution.slot_of(static_cast<int>(machines.size())) - problem.size() - 1;
      machines.push_back(mode < 0 ? job.operations[step].machine : problem.modes[mode].resource);
    }
  }
  return Disjunctive::to_schedule(instance, solution.starts, machines);
}

Solution InstanceProblem::to_solution(const Schedule& schedule) const {
  Solution solution{to_task_starts(schedule)};
  std::vector<Operation> chosen;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      chosen.push_back(chosen_operation(instance, schedule, {job, step}));
    }
  }
  solution.starts.resize(problem.size());
  for (const auto& [before, after, lag] : problem.precedences) {
    if (after < std::ssize(chosen)) continue;
    solution.starts[after] =
        std::max(solution.starts[after], solution.starts[before] + chosen[before].duration);
  }
  for (int task = 0; task < problem.size(); ++task) solution.slots.push_back(task);
  for (int mode = 0; mode < std::ssize(problem.modes); ++mode) {
    const auto [task, resource, duration] = problem.modes[mode];
    if (chosen[task].machine == resource) solution.slots[task] = problem.size() + 1 + mode;
  }
  return solution;
}

std::optional<Condition> InstanceProblem::order_against_symmetry() const {
  const auto all_zero = [](const std::vector<int>& times) {
    return std::ranges::count(times, 0) == std::ssize(times);
  };
  if (cost.kind != Cost::Kind::makespan || problem.is_general() || !problem.precedences.empty() ||
      !problem.deadlines.empty() || !problem.latest_starts.empty() || !problem.max_waits.empty() ||
      !all_zero(problem.releases) || !all_zero(problem.deliveries)) {
    return std::nullopt;
  }
  std::optional<Condition> best;
  Time longest = 0;
  for (std::vector<int> tasks : problem.resources) {
    if (tasks.size() < 2) continue;
    std::ranges::stable_sort(tasks, std::greater(),
                             [&](int task) { return problem.durations[task]; });
    if (problem.durations[tasks[1]] <= longest) continue;
    longest = problem.durations[tasks[1]];
    best = Condition::before(tasks[0], tasks[1]);
  }
  return best;
}

}  // namespace Disjunctive
