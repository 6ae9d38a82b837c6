#include <disjunctive/instance.hh>

#include <algorithm>
#include <numeric>

#include "check/features.hh"

namespace Disjunctive {
namespace {

/// Sets a task's entry in an array that stays empty for as long as all entries are `usual`.
void set_entry(std::vector<int>& values, int tasks, int task, Time value, Time usual) {
  if (value == usual) return;
  values.resize(tasks, static_cast<int>(usual));
  values[task] = static_cast<int>(std::max(value, -max_time));
}

void add_operation(ShopProblem& problem, const Instance& instance, int number, int step,
                   int tasks) {
  const Job& job = instance.jobs[number];
  const auto [machine, duration] = job.operations[step];
  const OperationDetails& details = job.details_of(step);
  const int task = problem.size();
  const bool may_be_first = instance.open_shop || step == 0;
  const bool may_be_last = instance.open_shop || step + 1 == std::ssize(job.operations);
  problem.durations.push_back(duration);
  problem.releases.push_back(std::max(may_be_first ? job.release : 0, details.earliest_start));
  problem.deliveries.push_back(may_be_last ? job.delivery : 0);
  if (may_be_last && job.deadline) {
    set_entry(problem.deadlines, tasks, task, Time{*job.deadline} - job.delivery, max_time);
  }
  set_entry(problem.latest_starts, tasks, task, details.latest_start.value_or(max_time), max_time);
  if (!may_be_first) {
    problem.precedences.push_back({task - 1, task, details.min_wait});
    if (details.max_wait) problem.max_waits.push_back({task - 1, task, *details.max_wait});
  }
  if (duration == 0) return;

  if (!instance.setups.empty()) set_entry(problem.families, tasks, task, details.family, no_family);
  if (details.alternatives.empty()) {
    problem.resources.at(machine).push_back(task);
  } else {
    problem.modes.push_back({task, machine, duration});
  }
  for (const Operation& other : details.alternatives) {
    problem.modes.push_back({task, other.machine, other.duration});
    problem.durations.back() = std::min(problem.durations.back(), other.duration);
  }
  const int operators = static_cast<int>(instance.operator_names.size());
  if (details.operator_index) {
    problem.resources.at(instance.machine_count + *details.operator_index).push_back(task);
  }
  if (instance.open_shop)
    problem.resources[instance.machine_count + operators + number].push_back(task);
}

}  // namespace

const OperationDetails& Job::details_of(int step) const {
  static const OperationDetails defaults;
  return details.empty() ? defaults : details[step];
}

int Instance::operation_count() const {
  std::size_t count = 0;
  for (const Job& job : jobs) count += job.operations.size();
  return static_cast<int>(count);
}

ShopProblem to_shop_problem(const Instance& instance) {
  ShopProblem problem;
  problem.resources.resize(instance.machine_count + instance.operator_names.size() +
                           (instance.open_shop ? instance.jobs.size() : 0));
  const int tasks = instance.operation_count();
  std::vector<int> first_task;
  first_task.reserve(instance.jobs.size());
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    first_task.push_back(problem.size());
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      add_operation(problem, instance, job, step, tasks);
    }
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    problem.precedences.push_back(
        {first_task.at(before.job) + before.step, first_task.at(after.job) + after.step, delay});
  }
  if ((instance.setups.empty() && instance.downtime.empty()) || first_feature(instance).empty()) {
    problem.families.clear();
    return problem;
  }
  problem.downtime = instance.downtime;
  if (problem.families.empty()) return problem;
  problem.setups = instance.setups;
  problem.setup_resources.resize(instance.machine_count);
  std::iota(problem.setup_resources.begin(), problem.setup_resources.end(), 0);
  return problem;
}

ShopProblem to_compact_problem(const Instance& instance) {
  ShopProblem problem = to_shop_problem(instance);
  if (problem.is_general()) return problem;
  std::erase_if(problem.resources, [](const std::vector<int>& tasks) { return tasks.size() < 2; });
  problem.resources.shrink_to_fit();
  return problem;
}

}  // namespace Disjunctive
