#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/stop.hh>

#include <vector>

namespace Disjunctive {

/// What every bound and heuristic starts from. O(n log n) to make.
struct Outline {
  /// Throws for an instance that `validate` refuses.
  explicit Outline(const Instance& instance);

  ShopProblem problem;
  HeadsAndTails paths;
  /// The machines that have two tasks or more, by falling preemptive bound.
  std::vector<int> machines;
  Time preemptive_bound = 0;
};

/// A makespan that some schedule meets, at most `max_time`.
[[nodiscard]] Time upper_bound(const Instance& instance, const Outline& outline);

/// `one_machine_bound` of the outlined instance.
[[nodiscard]] Time one_machine_bound(const Outline& outline, const Stop& stop);

}  // namespace Disjunctive
