#include <disjunctive/schedule.hh>

#include <algorithm>

namespace Disjunctive {

Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts) {
  Schedule schedule;
  schedule.starts.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) {
    const auto own = task_starts.first(job.operations.size());
    task_starts = task_starts.subspan(own.size());
    schedule.starts.emplace_back(own.begin(), own.end());
    if (own.empty()) continue;
    schedule.makespan =
        std::max(schedule.makespan, own.back() + job.operations.back().duration + job.delivery);
  }
  return schedule;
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
