#pragma once

#include <disjunctive/shop_problem.hh>

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// The starts, the makespan, the modes, and whether each optional task runs.
using Values = std::vector<int>;

/// What a user might build around a general shop. Variables are numbered as in `Values`.
struct SmallModel {
  /// Adds `slope * value + bend * |value - knee|` to the cost.
  struct Term {
    int slope = 0;
    int bend = 0;
    int knee = 0;
  };
  /// A further variable, from 0 to 3, that adds `price * value` to the cost and is at least
  /// `least - start[task]`.
  struct Extra {
    int task;
    int least;
    int price;
  };

  ShopProblem problem;
  int earliest = 0;  ///< of all starts and of the makespan
  int horizon = 0;
  std::vector<std::pair<int, int>> holes = {};  ///< a time variable, and a value that it lacks
  std::vector<std::pair<int, int>> twins = {};  ///< the second is the same variable as the first
  /// The second task starts two after the first.
  std::vector<std::pair<int, int>> links = {};
  /// If positive, at most so many tasks, present or not, are in their first two units at once.
  int crew = 0;
  /// One is left to the engine. Several differ from each other, and have a brancher.
  std::vector<Extra> extras = {};
  std::vector<Term> terms = {};  ///< by variable
  bool maximise = false;

  [[nodiscard]] int variable_count() const {
    return problem.size() + 1 + static_cast<int>(problem.modes.size() + problem.optional.size());
  }
};

/// With holes and twins alone, and a horizon near the least makespan.
[[nodiscard]] SmallModel random_tight_model(Draw& draw, int max_tasks);
/// With any side constraints, and a cost.
[[nodiscard]] SmallModel random_costed_model(Draw& draw, int max_tasks);

/// Whether the values satisfy the shop and all side constraints but those on the extras.
[[nodiscard]] bool satisfies(const SmallModel& model, const Values& values);
/// Visits all such values, by trying them.
void for_each_solution(const SmallModel& model, const std::function<void(const Values&)>& visit);
/// None if the extras break their constraints.
[[nodiscard]] std::optional<int> cost_of(const SmallModel& model, const Values& values,
                                         const std::vector<int>& extras);
[[nodiscard]] std::optional<int> brute_force_optimum(const SmallModel& model);

}  // namespace Disjunctive::Testing
