#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

#include <cstdint>
#include <functional>
#include <optional>

namespace Disjunctive {

struct SolveOptions {
  /// A deadline, a flag for cancellation, or both.
  Stop stop = {};
  int threads = 1;
  /// One thread, one seed and no deadline give the same run every time.
  std::uint64_t seed = 1;
  /// Stop after about this many nodes or failures of the tree search; zero for no limit.
  std::uint64_t node_limit = 0;
  std::uint64_t failure_limit = 0;
  /// Look only for schedules up to this makespan.
  std::optional<Time> max_makespan = {};
  /// A schedule to start from. It must pass `check`.
  std::optional<Schedule> initial = {};
  /// Called when the schedule or the lower bound has improved: on any of the solver's threads, but
  /// never on two at once. An exception ends the search, and `solve` throws it again.
  std::function<void(const Result&)> on_progress = {};
  Objective objective = Objective::makespan;
};

/// Minimises the makespan: local search finds schedules, and failure-directed search proves them.
/// When stopped, returns the best schedule and the best lower bound so far. Each schedule has
/// passed `check`. Throws `InputError` for a malformed instance or initial schedule.
[[nodiscard]] Result solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace Disjunctive
