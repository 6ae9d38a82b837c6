#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <memory>
#include <vector>

#include "improve/elite_pool.hh"
#include "improve/slice.hh"
#include "support/random.hh"

// Problems here are like those of `to_shop_problem`: no cycle, no negative lag, each task on at
// most one resource, and none of zero duration on any.

namespace Disjunctive {

namespace LocalSearch {
class SoftAnnealer;
class Evolution;
class Polisher;
}  // namespace LocalSearch

/// The start times of a fair schedule, by dispatching. O(n log n).
[[nodiscard]] std::vector<Time> first_schedule(const ShopProblem& problem);

/// Records a valid schedule in the pool, and admits it. Returns whether it is the best so far.
bool offer_to_pool(const ShopProblem& problem, ElitePool& pool, std::span<const Time> starts);

/// One thread's search for shorter schedules. Alone with its pool, it is deterministic.
class Improver {
 public:
  using OnBetter = LocalSearch::OnBetter;

  /// Keeps both references. The tables are built by the first `run` that needs them.
  Improver(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);
  ~Improver();

  /// Goes on for `work` units, each about a nanosecond; what a call overspends is taken from the
  /// next. Returns early on `stop`, or once the pool's best reaches `lower_bound`. By then,
  /// `on_better` has had any schedule that beat the pool's best. An empty pool is first given
  /// `first_schedule`.
  void run(std::uint64_t work, Time lower_bound, const Stop& stop, const OnBetter& on_better);
  /// The work of all calls so far.
  [[nodiscard]] std::uint64_t spent() const;

 private:
  [[nodiscard]] bool annealing_is_due() const;
  [[nodiscard]] bool polishing_is_due() const;

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  std::unique_ptr<LocalSearch::Evolution> evolution_;
  std::unique_ptr<LocalSearch::Polisher> polisher_;
  std::unique_ptr<LocalSearch::SoftAnnealer> annealer_;
  std::uint64_t allowed_ = 0;
};

}  // namespace Disjunctive
