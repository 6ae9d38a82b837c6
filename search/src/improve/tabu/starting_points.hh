#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <optional>
#include <span>
#include <vector>

#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Schedules made from nothing, each in near-linear time.
class StartingPoints {
 public:
  /// Keeps a reference to `problem`.
  explicit StartingPoints(const ShopProblem& problem);

  /// Dispatches by random priorities.
  [[nodiscard]] std::vector<Time> at_random(Random& random) const;
  /// Dispatches whole jobs by Palmer's slope index, with noise: first those whose work lies on
  /// machines that come late in most routes. This suits shops with a common flow.
  [[nodiscard]] std::vector<Time> by_slope(Random& random) const;
  /// Orders each machine by how far along its job each task is, however long the machine has to
  /// wait. This suits shops whose jobs are nearly as long as the schedule.
  [[nodiscard]] Ranks by_progress() const;
  /// Orders each machine by the middles of the time windows that propagation leaves for
  /// `makespan`. Nothing if that fails or is stopped. This suits shops with hardly any idle time.
  [[nodiscard]] std::optional<Ranks> by_windows(Time makespan, const Stop& stop) const;

  /// Dispatches from `side`, first the tasks that reach furthest in `starts`, a schedule that was
  /// made from the other side. From the later side, times run backwards. Passes back and forth move
  /// the tasks that delay the end towards the beginning.
  [[nodiscard]] std::vector<Time> turn(std::span<const Time> starts, Side side) const;

 private:
  const ShopProblem& problem_;
  ShopProblem mirror_;
  std::vector<double> progress_;  ///< from 0 to 1, and never falling along a precedence
  std::vector<int> job_of_;
  std::vector<double> slopes_;  ///< by job, with a root mean square of 1 or 0
};

}  // namespace Disjunctive::LocalSearch
