#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "improve/elite_pool.hh"
#include "improve/neighbourhoods/window.hh"
#include "improve/slice.hh"
#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Large-neighbourhood search on the pool's better schedules: solves one time window after another
/// again. Small windows go to the exact search. In a large shop, wider ones go to tabu search,
/// whose steps cost far less there than on the whole.
class Polisher {
 public:
  /// The number of tasks from which a shop is large.
  static constexpr int large_shop = 2500;

  /// Keeps both references.
  Polisher(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);
  ~Polisher();

  /// Does one indivisible thing, or small steps for about `work`. The pool must have a schedule.
  void advance(std::uint64_t work, const Slice& slice);
  [[nodiscard]] std::uint64_t work() const { return work_ + sequencing_.work(); }

 private:
  struct WindowWalk;

  void take_next();
  [[nodiscard]] Window cut(double size);
  void solve_exactly(const Slice& slice);
  void walk_on(std::uint64_t work, const Slice& slice);
  void paste(const Window& window, const std::vector<Time>& starts, const Slice& slice);

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  Sequencing sequencing_;
  Ranks ranks_;
  std::vector<Time> starts_;
  std::unique_ptr<WindowWalk> walk_;
  Time best_seen_ = std::numeric_limits<Time>::max();  ///< of the pool's best makespans
  Time taken_makespan_ = 0;
  double chances_ = 0;  ///< falls with each window that gains nothing, by its share of the shop
  double exact_size_ = 60;
  std::uint64_t exact_work_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
