#pragma once

#include <disjunctive/solve.hh>

#include <atomic>
#include <mutex>
#include <span>

namespace Disjunctive {

/// What the solver's threads have found and proved, and whether to go on. Thread-safe.
class Board {
 public:
  /// Keeps both references.
  Board(const Instance& instance, const SolveOptions& options);

  /// Takes a schedule if it is the shortest so far. Throws `std::logic_error` if it fails `check`.
  void offer(std::span<const Time> starts, Time makespan);
  void raise_lower_bound(Time bound);
  void count(std::uint64_t nodes, std::uint64_t failures);
  /// Ends the search as it stands.
  void close() { closed_ = true; }

  [[nodiscard]] Time lower_bound() const { return lower_bound_; }
  /// The largest makespan still of interest. Once the lower bound passes it, the search is over.
  [[nodiscard]] Time target() const { return target_; }
  /// Reached when the search is over, or the user's limits are.
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] Result result();

 private:
  void bring_result_up_to_date();
  void announce();

  const Instance& instance_;
  const SolveOptions& options_;
  const Stop::Clock::time_point began_ = Stop::Clock::now();
  std::mutex mutex_;
  Result result_;
  std::atomic<Time> lower_bound_ = 0;
  std::atomic<Time> target_;
  std::atomic<bool> closed_ = false;
  const Stop stop_;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<std::uint64_t> failures_ = 0;
};

}  // namespace Disjunctive
