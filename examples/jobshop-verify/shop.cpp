#include "jobshop-verify/shop.hh"

#include <disjunctive/check.hh>
#include <disjunctive/input_error.hh>

#include <algorithm>

namespace Verify {

Shop::Shop(const Disjunctive::Instance& instance) : groups(instance.machine_count) {
  // Other features only restrict a shop, except a choice of machine. So that one is checked here
  // as well, and soundness does not rest on the refusal of the rest.
  Disjunctive::Instance as_job_shop = instance;
  as_job_shop.open_shop = false;
  Disjunctive::require_plain_job_shop(as_job_shop, "a certificate");

  std::vector<int> first_of_job;
  for (const Disjunctive::Job& job : instance.jobs) {
    for (const Disjunctive::OperationDetails& details : job.details) {
      if (!details.alternatives.empty()) throw Disjunctive::InputError("a choice of machine");
    }
    first_of_job.push_back(size());
    if (instance.open_shop) groups.emplace_back();
    for (const auto& [machine, duration] : job.operations) {
      const int number = size();
      Operation operation{duration, job.release, job.delivery, {}};
      if (duration > 0) operation.groups.push_back(machine);
      if (duration > 0 && instance.open_shop) {
        operation.groups.push_back(static_cast<int>(groups.size()) - 1);
      }
      for (const int group : operation.groups) groups[group].push_back(number);
      if (!instance.open_shop && number > first_of_job.back()) {
        precedences.push_back({number - 1, number, 0});
      }
      operations.push_back(operation);
    }
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    precedences.push_back(
        {first_of_job[before.job] + before.step, first_of_job[after.job] + after.step, delay});
  }
}

bool Shop::are_rivals(int one, int other) const {
  const std::vector<int>& own = operations[one].groups;
  return one != other && std::ranges::find_first_of(own, operations[other].groups) != own.end();
}

bool Shop::is_reversible() const {
  return precedences.empty() && std::ranges::all_of(operations, [](const Operation& operation) {
           return operation.release == operation.delivery;
         });
}

}  // namespace Verify
