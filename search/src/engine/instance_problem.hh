#pragma once

#include <disjunctive/schedule.hh>

#include <optional>

#include "proof/condition.hh"
#include "support/cost.hh"
#include "support/solution.hh"

namespace Disjunctive {

/// An instance and an objective as `solve` searches them. The first tasks are the operations; an
/// open shop may have one more for the end of each job.
struct InstanceProblem {
  /// Keeps the reference. Under another objective than the makespan, `max_makespan` becomes a
  /// deadline.
  InstanceProblem(const Instance& given, Objective objective, std::optional<Time> max_makespan);

  [[nodiscard]] Schedule to_schedule(const Solution& solution) const;
  /// Without the cost.
  [[nodiscard]] Solution to_solution(const Schedule& schedule) const;
  /// An order that some optimal schedule has, if the shop is the same with time running backwards.
  [[nodiscard]] std::optional<Condition> order_against_symmetry() const;

  const Instance& instance;
  ShopProblem problem;
  Cost cost;
};

}  // namespace Disjunctive
