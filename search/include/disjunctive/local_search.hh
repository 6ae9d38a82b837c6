#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

#include <cstdint>
#include <functional>
#include <optional>

namespace Disjunctive {

struct LocalSearchOptions {
  /// A deadline, a flag for cancellation, or both.
  Stop stop = {};
  int threads = 1;
  /// One thread, one seed and no deadline give the same run every time.
  std::uint64_t seed = 1;
  /// Each thread stops after this much counted work, a unit being roughly a nanosecond of a recent
  /// processor; zero for no limit.
  std::uint64_t work_limit = 0;
  /// A schedule to start from. It must pass `check`.
  std::optional<Schedule> initial = {};
  /// Called with the first schedule and then with shorter ones, the last being the result: on any
  /// of the threads, but never on two at once. An exception ends the search, and is thrown again.
  std::function<void(const Schedule&)> on_improvement = {};
};

/// Tabu search with path relinking, helped by exact search in time windows. Returns a valid
/// schedule however early it is stopped, and ends when one meets `preemptive_bound`. With neither a
/// deadline nor a work limit, it also ends after a few seconds' work without an improvement.
/// Throws `InputError` for a malformed instance or initial schedule, and, naming the feature, for
/// more than a plain job shop. `solve` has local search for all features.
[[nodiscard]] Schedule tabu_search(const Instance& instance,
                                   const LocalSearchOptions& options = {});

}  // namespace Disjunctive
