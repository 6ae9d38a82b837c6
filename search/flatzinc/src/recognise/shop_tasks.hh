#pragma once

#include <disjunctive/shop_problem.hh>

#include "facts.hh"

namespace Disjunctive::FlatZinc {

/// A task of the shop, in the model's terms.
struct Task {
  /// One way to run: when, for how long, and for a mode also where.
  struct Way {
    Literal when = always;
    int duration = 0;
    int resource = none;
  };

  int start = 0;
  /// One, or the modes in the order of their literals.
  std::vector<Way> ways;

  [[nodiscard]] bool has_modes() const { return ways.size() > 1; }
  [[nodiscard]] bool is_optional() const { return !has_modes() && ways[0].when != always; }
  [[nodiscard]] int longest() const;
};

struct ShopTasks {
  std::vector<Task> tasks;
  /// All but the precedences and the deliveries.
  ShopProblem problem;
  /// For each resource, whether `problem` implies it; otherwise `problem` only follows from it.
  std::vector<bool> enforced;
  /// A task overlaps itself.
  bool infeasible = false;
};

/// Makes tasks of the uses, at their least lengths. Uses of one start of which exactly one is
/// present become the modes of one task. Near-linear time.
[[nodiscard]] ShopTasks make_tasks(std::vector<Resource> resources, const FlatModel& model,
                                   const Facts& facts);

}  // namespace Disjunctive::FlatZinc
