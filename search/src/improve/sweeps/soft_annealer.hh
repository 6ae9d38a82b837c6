#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <memory>
#include <vector>

#include "improve/elite_pool.hh"
#include "improve/slice.hh"
#include "improve/sweeps/soft_sweep.hh"
#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Anneals the pool's best by soft sweeps, again and again, each time more slowly. The best of each
/// run joins the pool.
class SoftAnnealer {
 public:
  /// Keeps both references.
  SoftAnnealer(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);

  /// Sweeps for about `work`, and at least once each way. The pool must have a schedule.
  void advance(std::uint64_t work, const Slice& slice);
  [[nodiscard]] std::uint64_t work() const { return work_ + sequencing_.work(); }

 private:
  void begin_run();
  [[nodiscard]] bool cool(const Stop& stop);
  [[nodiscard]] bool take_round(const Slice& slice);

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  Sequencing sequencing_;
  double mean_duration_;
  std::unique_ptr<SoftSweep> sweep_;  ///< during a run
  std::int64_t rounds_;               ///< of this run
  std::int64_t round_ = 0;
  std::vector<Time> best_starts_;  ///< of this run
  Time best_makespan_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
