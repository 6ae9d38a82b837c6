#pragma once

#include <disjunctive/shop_problem.hh>

#include <optional>
#include <utility>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// A shop with constraints that `shop` knows nothing of.
struct ConstrainedShop {
  ShopProblem problem;
  int earliest = 0;  ///< of all starts and of the makespan
  int max_makespan = 0;
  std::vector<std::pair<int, int>> deadlines = {};  ///< a task, and its latest end
  std::vector<std::pair<int, int>> no_waits = {};   ///< the second starts when the first ends
  std::vector<std::pair<int, int>> holes = {};      ///< a task, and a start that it may not have
};

/// A tiny shop, general or job shop, at times before zero, whose limit is near its optimum.
[[nodiscard]] ConstrainedShop random_constrained_shop(Draw& draw, bool with_side_constraints);

/// The starts, then the makespan.
using ShopValues = std::vector<int>;

/// Every solution in ascending order, by trying all starts; nothing if there are over `max_count`.
[[nodiscard]] std::optional<std::vector<ShopValues>> all_solutions(const ConstrainedShop& shop,
                                                                   int max_count);

}  // namespace Disjunctive::Testing
