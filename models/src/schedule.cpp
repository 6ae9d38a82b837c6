#include <disjunctive/schedule.hh>

#include <algorithm>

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

Time objective_value(const Instance& instance, const Schedule& schedule, Objective objective) {
  if (objective == Objective::makespan) return schedule.makespan;
  std::optional<Time> value;
  for (int number = 0; number < std::ssize(instance.jobs); ++number) {
    const Job& job = instance.jobs[number];
    const std::optional<Time> end = job_end(instance, schedule, number);
    if (!end || (objective != Objective::completion && !job.due)) continue;
    const Time late = objective == Objective::completion ? *end : *end - *job.due;
    value = objective == Objective::lateness
                ? std::max(value.value_or(late), late)
                : value.value_or(0) + job.weight * std::max<Time>(0, late);
  }
  return value.value_or(0);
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

}  // namespace Disjunctive
