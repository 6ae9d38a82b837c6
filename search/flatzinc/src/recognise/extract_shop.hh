#pragma once

#include "shop_tasks.hh"

namespace Disjunctive::FlatZinc {

/// `problem` follows from the model. With the calls and the resources that it does not replace, it
/// has the model's solutions, except in the Booleans of `unused`.
struct ExtractedShop {
  ShopProblem problem;
  std::vector<Task> tasks;
  /// The objective, if the model implies that each task ends by then.
  std::optional<int> makespan;
  std::vector<bool> replaces_call;
  std::vector<bool> replaces_resource;
  /// Hidden Booleans that nothing constrains any more.
  std::vector<Literal> unused;
  /// How many pairwise disjunctions the model has.
  int disjunctions = 0;
  /// A task overlaps or precedes itself.
  bool infeasible = false;
};

/// Finds the shop in `model`, and adds to it the atoms that the tasks need. Near-linear time.
[[nodiscard]] ExtractedShop extract_shop(FlatModel& model);

}  // namespace Disjunctive::FlatZinc
