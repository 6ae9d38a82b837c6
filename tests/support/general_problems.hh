#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <functional>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// Up to `max_tasks` tasks of duration 0 to 3, with a random mix of all fields of `ShopProblem`.
/// Most have schedules that end by three times the number of tasks.
[[nodiscard]] ShopProblem random_general_problem(Draw& draw, int max_tasks = 4);

/// A value for each variable of `shop`.
struct Assignment {
  std::vector<Time> starts = {};
  /// One for each of `problem.modes`, then one for each of `problem.optional`.
  std::vector<bool> runs = {};
  Time makespan = 0;
  bool operator==(const Assignment&) const = default;
};

/// The definition of the `shop` constraint. An absent task runs no mode, and may have any start.
/// An initial setup of 0 allows a negative start. Downtime is like a fixed task: one of zero
/// duration may touch it, but not lie strictly inside.
[[nodiscard]] bool satisfies(const ShopProblem& problem, const Assignment& assignment);

/// Visits each satisfying combination of runs and starts, with the starts and the makespan in
/// `earliest`..`max_makespan`, once, with its least makespan.
void for_each_assignment(const ShopProblem& problem, Time earliest, Time max_makespan,
                         const std::function<void(const Assignment&)>& visit);

}  // namespace Disjunctive::Testing
