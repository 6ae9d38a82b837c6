#include <disjunctive/schedule.hh>

#include <algorithm>

#include "objective_tally.hh"

namespace Disjunctive {

Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts) {
  return to_schedule(instance, task_starts, {});
}

Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts,
                     std::span<const int> task_machines) {
  Schedule schedule;
  schedule.starts.reserve(instance.jobs.size());
  std::size_t first = 0;
  for (const Job& job : instance.jobs) {
    const auto own = task_starts.subspan(first, job.operations.size());
    schedule.starts.emplace_back(own.begin(), own.end());
    if (!task_machines.empty()) {
      const auto machines = task_machines.subspan(first, own.size());
      schedule.machines.emplace_back(machines.begin(), machines.end());
    }
    first += own.size();
  }
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    schedule.makespan = std::max(schedule.makespan, job_end(instance, schedule, job).value_or(0));
  }
  return schedule;
}

Operation chosen_operation(const Instance& instance, const Schedule& schedule,
                           OperationId operation) {
  const Job& job = instance.jobs[operation.job];
  if (!schedule.machines.empty()) {
    for (const Operation& other : job.details_of(operation.step).alternatives) {
      if (other.machine == schedule.machines[operation.job][operation.step]) return other;
    }
  }
  return job.operations[operation.step];
}

std::optional<Time> job_end(const Instance& instance, const Schedule& schedule, int job) {
  const int steps = static_cast<int>(instance.jobs[job].operations.size());
  std::optional<Time> end;
  for (int step = instance.open_shop ? 0 : std::max(0, steps - 1); step < steps; ++step) {
    const Time own = schedule.starts[job][step] + instance.jobs[job].delivery +
                     chosen_operation(instance, schedule, {job, step}).duration;
    end = std::max(end.value_or(own), own);
  }
  return end;
}

Time job_tardiness(const Instance& instance, const Schedule& schedule, int job) {
  const std::optional<int> due = instance.jobs[job].due;
  return due ? std::max<Time>(0, job_end(instance, schedule, job).value_or(*due) - *due) : 0;
}

Time objective_value(const Instance& instance, const Schedule& schedule, Objective objective) {
  if (objective == Objective::makespan) return schedule.makespan;
  ObjectiveTally tally(objective);
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    if (const auto end = job_end(instance, schedule, job)) tally.add(instance.jobs[job], *end);
  }
  return tally.value();
}

std::vector<Time> to_task_starts(const Schedule& schedule) {
  std::vector<Time> starts;
  for (const auto& job : schedule.starts) starts.insert(starts.end(), job.begin(), job.end());
  return starts;
}

Status status_of(const std::optional<Schedule>& schedule, Time lower_bound,
                 std::optional<Time> max_makespan) {
  if (schedule) return lower_bound >= schedule->makespan ? Status::optimal : Status::feasible;
  return max_makespan && lower_bound > *max_makespan ? Status::infeasible : Status::unknown;
}

Status status_of(const Instance& instance, const Result& result, std::optional<Time> max_makespan) {
  if (!result.schedule && result.status == Status::infeasible) return Status::infeasible;
  if (result.objective == Objective::makespan) {
    return status_of(result.schedule, result.lower_bound, max_makespan);
  }
  if (!result.schedule) return Status::unknown;
  const Time value = objective_value(instance, *result.schedule, result.objective);
  return result.lower_bound >= value ? Status::optimal : Status::feasible;
}

}  // namespace Disjunctive
