#pragma once

#include <disjunctive/stop.hh>

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>

#include "support/solution.hh"

namespace Disjunctive {

/// What the threads of a search have found and proved, and whether to go on. Thread-safe.
class Board {
 public:
  /// Called when the best solution has improved, with that, or the lower bound, with null. Never on
  /// two threads at once.
  using Listener = std::function<void(const Solution*)>;

  /// Only costs up to `target` are wanted. What `stop` points to must outlive this.
  Board(Time lower_bound, Time target, const Stop& stop, Listener listener);

  /// Takes a solution if it is the best so far, and says whether it is.
  bool offer(const Solution& solution);
  void raise_lower_bound(Time bound);
  /// Ends the search after this many nodes or failures; zero for no limit.
  void limit(std::uint64_t nodes, std::uint64_t failures);
  void count(std::uint64_t nodes, std::uint64_t failures);
  /// Counts towards the limits alone, for a search that has no nodes.
  void count_as_if(std::uint64_t nodes);
  /// Ends the search as it stands.
  void close() { closed_ = true; }

  [[nodiscard]] Time lower_bound() const { return lower_bound_; }
  /// The largest cost still of interest.
  [[nodiscard]] Time target() const { return target_; }
  /// Whether the lower bound has passed the target: nothing better is left.
  [[nodiscard]] bool is_settled() const { return lower_bound_ > target_; }
  [[nodiscard]] bool has_solution() const { return has_solution_; }
  /// Null while there is none. It has no Space.
  [[nodiscard]] std::shared_ptr<const Solution> best() const;
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] std::uint64_t failures() const { return failures_; }
  /// Reached when the search is over, or the user's limits are.
  [[nodiscard]] const Stop& stop() const { return stop_; }

 private:
  void announce(const Solution* solution);

  const Listener listener_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Solution> best_;
  std::atomic<bool> has_solution_ = false;
  std::atomic<Time> lower_bound_;
  std::atomic<Time> target_;
  std::atomic<bool> closed_;
  const Stop outer_stop_;
  const Stop stop_;
  std::uint64_t node_limit_ = 0;
  std::uint64_t failure_limit_ = 0;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<std::uint64_t> failures_ = 0;
};

}  // namespace Disjunctive
