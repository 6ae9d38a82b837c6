#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/shop_problem.hh>

#include <vector>

namespace Disjunctive {

/// Resources among which tasks choose, each with a weight. For any weights, the weighted work that
/// the tasks must bring is at most the weighted time that the resources have.
struct LoadGroup {
  std::vector<int> resources;
  std::vector<int> tasks;    ///< those whose modes are on these resources
  std::vector<int> weights;  ///< by place in `resources`
};

/// For each connected set of resources, a group with equal weights; and one with the dual prices of
/// the linear program that balances its load, if that is tighter. Linear time.
[[nodiscard]] std::vector<LoadGroup> find_load_groups(const ShopProblem& problem);

}  // namespace Disjunctive
