#include <disjunctive/instance.hh>

namespace Disjunctive {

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
  problem.resources.resize(instance.machine_count);
  std::vector<int> first_task;
  first_task.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) {
    first_task.push_back(problem.size());
    for (const Operation& operation : job.operations) {
      const int task = problem.size();
      const bool first = task == first_task.back();
      problem.durations.push_back(operation.duration);
      problem.releases.push_back(first ? job.release : 0);
      problem.deliveries.push_back(&operation == &job.operations.back() ? job.delivery : 0);
      if (!first) problem.precedences.push_back({task - 1, task, 0});
      if (operation.duration > 0) problem.resources.at(operation.machine).push_back(task);
    }
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    problem.precedences.push_back(
        {first_task.at(before.job) + before.step, first_task.at(after.job) + after.step, delay});
  }
  return problem;
}

}  // namespace Disjunctive
