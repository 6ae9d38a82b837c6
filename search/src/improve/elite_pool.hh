#pragma once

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
#include "support/solution.hh"

namespace Disjunctive {

/// The best schedule so far, and a few good ones that differ. Thread-safe.
///
/// The pool lives in rounds, each larger and longer than the last. A round begins with fresh
/// schedules, and goes on with paths between members. Members must keep a distance that shrinks to
/// nothing by the end of the round (after Constantino and Segura 2022).
class ElitePool {
 public:
  using Ranks = LocalSearch::Ranks;

  using Distance = std::int64_t (*)(const Ranks&, const Ranks&);
  static constexpr Time no_cost = std::numeric_limits<Time>::max();

  ElitePool(int tasks, Distance distance);

  /// Keeps a valid schedule if it is the best so far, and says whether it is.
  bool record(const Solution& solution);
  bool record(std::span<const Time> starts, Time cost) {
    return cost < best_cost_ && record({.starts = {starts.begin(), starts.end()}, .cost = cost});
  }
  /// Adds a member. If the pool is full, the least useful one leaves, which may be the new one.
  void admit(Ranks ranks, Time cost, bool polished = false);

  /// `no_cost` while there is no schedule.
  [[nodiscard]] Time best_cost() const { return best_cost_; }
  [[nodiscard]] bool has_best() const { return best_cost_ != no_cost; }
  [[nodiscard]] Solution best() const;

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
    Time cost;
    int polishings;
    std::vector<std::int64_t> distances;  ///< to each member
  };

  void begin_round();
  [[nodiscard]] double mean_distance() const;
  [[nodiscard]] int least_useful() const;
  void remove(int member);

  int tasks_;
  Distance distance_;
  mutable std::mutex mutex_;
  std::atomic<Time> best_cost_ = no_cost;
  Solution best_;
  std::vector<Member> members_;
  int round_ = -1;
  int capacity_ = 0;
  std::int64_t patience_ = 0;
  int walks_ = 0;  ///< begun in this round
  int round_length_ = 0;
  double first_spacing_ = 0;
};

}  // namespace Disjunctive
