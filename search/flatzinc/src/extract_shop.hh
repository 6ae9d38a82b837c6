#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <optional>
#include <vector>

namespace Disjunctive::FlatZinc {

/// `to >= from + weight`, over variables that are numbered from 0.
struct Difference {
  int from = 0;
  int to = 0;
  Time weight = 0;
};

struct Task {
  int start = 0;  ///< a variable
  int duration = 0;
};

/// The part of a flat model that a shop may express.
struct ScheduleModel {
  int variables = 0;
  std::vector<std::vector<Task>> resources;
  /// Constraints that nothing else enforces.
  std::vector<Difference> required;
  /// Consequences of constraints that stay in the model.
  std::vector<Difference> implied;
  /// Constraints that stay in the model and hold with equality.
  std::vector<Difference> offsets;
  /// The variable to minimise.
  std::optional<int> objective;
};

/// `problem` and `remaining` together have the solutions of the model they came from.
struct ExtractedShop {
  ShopProblem problem;
  /// The variable of each task.
  std::vector<int> starts;
  /// The objective, if the model implies that each task ends by then.
  std::optional<int> makespan;
  /// The required differences that `problem` does not enforce.
  std::vector<Difference> remaining;
  /// A task overlaps or precedes itself.
  bool infeasible = false;
};

/// Makes a task of each pair of start and duration on a resource, and a precedence or a delivery
/// time of each difference between tasks, looking through offsets such as `end = start + 5`.
/// Near-linear time.
[[nodiscard]] ExtractedShop extract_shop(const ScheduleModel& model);

}  // namespace Disjunctive::FlatZinc
