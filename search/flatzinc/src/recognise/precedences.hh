#pragma once

#include "shop_tasks.hh"

namespace Disjunctive::FlatZinc {

struct Absorbed {
  /// The objective, if the model implies that each task ends by then.
  std::optional<int> makespan;
  /// The differences that the shop now enforces.
  std::vector<int> calls;
  /// A task precedes itself.
  bool infeasible = false;
};

/// Gives `shop.problem` a precedence or a delivery time for each difference between its tasks,
/// looking through offsets such as `end = start + 5`. Near-linear time.
[[nodiscard]] Absorbed add_precedences(ShopTasks& shop, const FlatModel& model, const Facts& facts);

}  // namespace Disjunctive::FlatZinc
