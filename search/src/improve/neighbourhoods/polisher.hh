#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <limits>
#include <vector>

#include "improve/elite_pool.hh"
#include "improve/neighbourhoods/window.hh"
#include "improve/slice.hh"
#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Large-neighbourhood search on the pool's better schedules: solves one time window after another
/// again, by branch and bound.
class Polisher {
 public:
  /// Keeps both references.
  Polisher(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);

  /// Takes a schedule, or solves one window. The pool must have a schedule.
  void advance(const Slice& slice);
  [[nodiscard]] std::uint64_t work() const { return work_ + sequencing_.work(); }

 private:
  void take_next();
  void solve_window(const Slice& slice);
  void paste(const Window& window, const std::vector<Time>& starts, const Slice& slice);

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  Sequencing sequencing_;
  Ranks ranks_;
  std::vector<Time> starts_;
  Time best_seen_ = std::numeric_limits<Time>::max();  ///< of the pool's best makespans
  Time taken_makespan_ = 0;
  double chances_ = 0;  ///< falls with each window that gains nothing, by its share of the shop
  double window_size_ = 60;
  std::uint64_t window_work_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
