#include "workload.hh"

#include <disjunctive/heuristics.hh>

#include <algorithm>
#include <random>

namespace Disjunctive::Compare {

Workload job_shop_workload(const Instance& instance, std::optional<int> horizon) {
  if (!horizon) {
    const Stop stop = Stop::after(std::chrono::seconds(10));
    horizon = static_cast<int>(bottleneck_schedule(instance, 0, stop).makespan - 1);
  }
  return {instance.name, to_shop_problem(instance), *horizon, Form::fixed, true};
}

Workload generated_workload(int tasks, int overlap, unsigned seed) {
  constexpr int mean_duration = 50;
  std::mt19937 engine(seed);
  // The standard's distributions differ from one library to the next.
  const auto up_to = [&](int most) { return static_cast<int>(engine() % (most + 1U)); };
  const int reach = mean_duration * std::min(overlap, tasks);

  std::vector<int> sequence(tasks);
  for (int i = 0; i < tasks; ++i) {
    sequence[i] = i;
    std::swap(sequence[i], sequence[up_to(i)]);
  }
  const std::vector<int> zeros(tasks);
  Workload workload{std::to_string(tasks) + " tasks", {zeros, {}, {sequence}, zeros, zeros}};
  ShopProblem& problem = workload.problem;
  std::sort(problem.resources[0].begin(), problem.resources[0].end());
  std::vector<int> latest_end(tasks);
  int now = 0;
  for (const int task : sequence) {
    problem.releases[task] = std::max(0, now - up_to(reach));
    problem.durations[task] = 1 + up_to(2 * mean_duration - 2);
    now += problem.durations[task];
    latest_end[task] = now + up_to(reach);
    now += up_to(11);
  }
  workload.horizon = now;
  for (int task = 0; task < tasks; ++task) {
    problem.deliveries[task] = std::max(0, now - latest_end[task]);
  }
  return workload;
}

}  // namespace Disjunctive::Compare
