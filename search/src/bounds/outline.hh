#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/stop.hh>

#include <string_view>
#include <vector>

#include "support/cost.hh"

namespace Disjunctive {

/// What every bound and heuristic starts from. O(n log n) to make.
struct Outline {
  /// Throws for an instance that `validate` refuses, or that is no plain job shop; the message then
  /// names `method`.
  Outline(const Instance& instance, std::string_view method);
  /// For a problem without cycles or negative lags. Only its fixed resources count.
  explicit Outline(ShopProblem shop);

  ShopProblem problem;
  HeadsAndTails paths;
  /// The machines that have two tasks or more, by falling preemptive bound.
  std::vector<int> machines;
  Time preemptive_bound = 0;
};

/// A bound on any cost of such a problem, from its chains of precedences; for the makespan also
/// from each resource alone, and from the mean load on those among which tasks choose. O(n log n).
[[nodiscard]] Time relaxed_bound(const ShopProblem& problem, const Cost& cost);

/// A makespan that some schedule meets, at most `max_time`.
[[nodiscard]] Time upper_bound(const Instance& instance, const Outline& outline);

/// `one_machine_bound` of the outlined instance.
[[nodiscard]] Time one_machine_bound(const Outline& outline, const Stop& stop);

}  // namespace Disjunctive
