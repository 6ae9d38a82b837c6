#pragma once

#include <disjunctive/cluster.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace Disjunctive {

/// Lets a later call go on with a search, on any number of threads or processes.
struct Checkpoints {
  /// Bytes that `save` was given for the same instance and objective.
  std::optional<std::string> resume_from = {};
  /// Gets each checkpoint on the calling thread: at the start, after each `interval`, and at the
  /// end. It should replace the last one atomically.
  std::function<void(std::string_view)> save = {};
  std::chrono::milliseconds interval = std::chrono::minutes(1);
};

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
  /// Gives all effort to refuting "objective <= this", and ends at the first schedule that meets
  /// it.
  std::optional<Time> refute = {};
  /// A file for the proof of the lower bound, which `jobshop-verify` checks. For the makespan of
  /// job shops and open shops. A resumed search goes on in the same file.
  std::string certificate = {};
  Checkpoints checkpoints = {};
  /// The other processes that share this search, if any.
  Cluster* cluster = nullptr;
  /// Called now and then on the calling thread, with a rough guess from 0 to 1 at how much is done
  /// of refuting `refute`, or else the best value less one.
  std::function<void(double)> on_share_done = {};
};

/// Minimises the objective: local search finds schedules, and failure-directed search proves them.
/// When stopped, returns the best schedule and the best lower bound so far. Each schedule has
/// passed `check`. Throws `InputError` for a malformed instance or initial schedule, and for a
/// checkpoint or a certificate that does not suit the call; `std::system_error` if the certificate
/// cannot be written.
[[nodiscard]] Result solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace Disjunctive
