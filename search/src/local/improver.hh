#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "local/elite_pool.hh"

// Problems here are like those of `to_shop_problem`: no cycle, no negative lag, each task on at
// most one resource, and none of zero duration on any.

namespace Disjunctive {

/// The start times of a fair schedule, by dispatching. O(n log n).
[[nodiscard]] std::vector<Time> first_schedule(const ShopProblem& problem);

/// One thread's search for shorter schedules. Alone with its pool, it is deterministic.
class Improver {
 public:
  using OnBetter = std::function<void(std::span<const Time> starts, Time makespan)>;

  /// Keeps both references. Linear time.
  Improver(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);
  ~Improver();

  /// Goes on for `work` units, each about a nanosecond; what a call overspends is taken from the
  /// next. Returns early on `stop`, or once the pool's best reaches `lower_bound`. By then,
  /// `on_better` has had any schedule that beat the pool's best. An empty pool is first given
  /// `first_schedule`.
  void run(std::uint64_t work, Time lower_bound, const Stop& stop, const OnBetter& on_better);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace Disjunctive
