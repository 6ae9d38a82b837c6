#include "shop/shop_fault.hh"

namespace Disjunctive {

std::optional<ShopFault> find_fault(const ShopProblem& problem) {
  using Kind = ShopFault::Kind;
  const auto about = [](Kind kind, int task, const char* what) {
    return ShopFault{kind, "task " + std::to_string(task) + ' ' + what};
  };
  const auto unknown = [&](int task) { return task < 0 || task >= problem.size(); };

  for (const auto* values : {&problem.releases, &problem.deliveries}) {
    if (!values->empty() && values->size() != problem.durations.size()) {
      return ShopFault{Kind::size_mismatch, "releases and deliveries need one value per task"};
    }
  }
  for (int task = 0; task < problem.size(); ++task) {
    if (problem.durations[task] < 0) {
      return about(Kind::out_of_limits, task, "has a negative duration");
    }
    if (!problem.deliveries.empty() && problem.deliveries[task] < 0) {
      return about(Kind::out_of_limits, task, "has a negative delivery time");
    }
  }
  for (const Precedence& arc : problem.precedences) {
    for (const int task : {arc.before, arc.after}) {
      if (unknown(task)) return about(Kind::out_of_limits, task, "of a precedence does not exist");
    }
  }
  std::vector<const std::vector<int>*> last_seen_on(problem.size());
  for (const auto& resource : problem.resources) {
    for (const int task : resource) {
      if (unknown(task)) return about(Kind::out_of_limits, task, "of a resource does not exist");
      if (last_seen_on[task] == &resource) {
        return about(Kind::repeated_task, task, "is listed twice on one resource");
      }
      last_seen_on[task] = &resource;
    }
  }
  return std::nullopt;
}

}  // namespace Disjunctive
