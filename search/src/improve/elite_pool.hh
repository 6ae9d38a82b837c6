#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <atomic>
#include <cstdint>
#include <limits>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive {

/// The best schedule so far, and a few good ones that differ. Thread-safe.
///
/// The pool lives in rounds, each larger and longer than the last. A round begins with fresh
/// schedules, and goes on with paths between members. Members must keep a distance that shrinks to
/// nothing by the end of the round (after Constantino and Segura 2022).
class ElitePool {
 public:
  using Ranks = LocalSearch::Ranks;

  /// Keeps a reference to `problem`.
  explicit ElitePool(const ShopProblem& problem);

  /// `record` and `admit` for a valid schedule found elsewhere.
  bool offer(std::span<const Time> starts);
  /// Keeps a valid schedule if it is the best so far, and says whether it is.
  bool record(std::span<const Time> starts, Time makespan);
  /// Adds a member. If the pool is full, the least useful one leaves, which may be the new one.
  void admit(Ranks ranks, Time makespan, bool polished = false);

  /// The largest `Time` while there is no schedule.
  [[nodiscard]] Time best_makespan() const { return best_makespan_; }
  [[nodiscard]] std::vector<Time> best_starts() const;

  /// Where the next tabu walk begins, and how long it lasts.
  struct Plan {
    /// The ends of a path, or none for a fresh schedule.
    std::shared_ptr<const Ranks> from;
    std::shared_ptr<const Ranks> towards;
    std::int64_t patience = 0;
  };
  [[nodiscard]] Plan next_plan(Random& random);
  /// The patience of walks in the first round.
  [[nodiscard]] std::int64_t first_patience() const;
  /// A member that is close to the best and has seldom been picked; none if there are no members.
  [[nodiscard]] std::shared_ptr<const Ranks> next_to_polish();

 private:
  struct Member {
    std::shared_ptr<const Ranks> ranks;
    Time makespan;
    int polishings;
    std::vector<std::int64_t> distances;  ///< to each member
  };

  void begin_round();
  [[nodiscard]] double mean_distance() const;
  [[nodiscard]] int least_useful() const;
  void remove(int member);

  const ShopProblem& problem_;
  mutable std::mutex mutex_;
  std::atomic<Time> best_makespan_ = std::numeric_limits<Time>::max();
  std::vector<Time> best_starts_;
  std::vector<Member> members_;
  int round_ = -1;
  int capacity_ = 0;
  std::int64_t patience_ = 0;
  int walks_ = 0;  ///< begun in this round
  int round_length_ = 0;
  double first_spacing_ = 0;
};

}  // namespace Disjunctive
