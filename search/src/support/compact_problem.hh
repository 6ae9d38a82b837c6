#pragma once

#include <disjunctive/instance.hh>

namespace Disjunctive {

/// `to_shop_problem` without the machines that have nothing to order, so that a search never pays
/// for them. Tasks keep their numbers; machines do not.
[[nodiscard]] inline ShopProblem to_compact_problem(const Instance& instance) {
  ShopProblem problem = to_shop_problem(instance);
  std::erase_if(problem.resources, [](const std::vector<int>& tasks) { return tasks.size() < 2; });
  problem.resources.shrink_to_fit();
  return problem;
}

}  // namespace Disjunctive
