#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <limits>
#include <vector>

#include "improve/elite_pool.hh"
#include "improve/slice.hh"
#include "improve/tabu/relinking.hh"
#include "improve/tabu/sequencing.hh"
#include "improve/tabu/starting_points.hh"
#include "improve/tabu/tabu_walk.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// Fills and renews the pool: after an opening of dispatching passes, tabu walks from fresh
/// schedules and from the paths between members.
class Evolution {
 public:
  /// Keeps both references.
  Evolution(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed);

  /// Does one indivisible thing, or small steps for about `work`. The pool must have a schedule.
  void advance(std::uint64_t work, const Slice& slice);
  /// If another search has found a new best schedule, walks from that next. A tree gains just one
  /// unit at a time, but often in a region that no walk has seen.
  void take_up_best(const Slice& slice);
  /// Gives the pool the best schedule of the walk under way, if that beats the pool's.
  void publish(const Slice& slice);
  [[nodiscard]] std::uint64_t work() const;

 private:
  enum class Phase { opening, planning, relinking, walking };

  void dispatch_again(const Slice& slice);
  void begin_first_walk(const Slice& slice);
  void follow(const ElitePool::Plan& plan);
  [[nodiscard]] Ranks fresh_ranks();
  void begin_walk();
  void end_walk(const Slice& slice);

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  StartingPoints starting_points_;
  Sequencing sequencing_;
  TabuWalk walk_{sequencing_, random_};
  Relinking path_{sequencing_, random_};
  Phase phase_ = Phase::opening;
  std::vector<Time> dispatched_;  ///< the opening's last pass
  int passes_ = 0;
  int last_useful_pass_ = 0;
  Time best_seen_ = std::numeric_limits<Time>::max();
  std::int64_t patience_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
