#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "contenders.hh"
#include "workload.hh"

namespace Disjunctive::Compare {

/// The CPU time of this thread, which other processes disturb less than the wall clock.
[[nodiscard]] double thread_seconds();

/// Repeated measurements of one time.
struct Timing {
  std::vector<double> seconds;

  [[nodiscard]] double median() const;
  /// Half the range, as a share of the median.
  [[nodiscard]] double spread() const;
};

struct SearchRun {
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  double seconds = 0;
  const char* outcome = "";  ///< "solved", "refuted" or "limit"
};

/// Searches up to the first schedule or `node_limit`. Posting and the root's fixpoint are not
/// timed.
[[nodiscard]] SearchRun run_search(const Workload& workload, const Contender& contender,
                                   std::uint64_t node_limit);

/// What one contender did on one workload.
struct Measurement {
  std::string workload;
  std::string contender;

  /// All contenders replay the same dives, each decision being followed by a fixpoint.
  Timing per_fixpoint;
  /// The share of the starts' values that is gone, averaged over the fixpoints; all on failure.
  double pruned = 0;
  /// How many fixpoints have the same bounds as under Gecode's `IPL_ADVANCED`, some tighter and
  /// none looser, or some looser.
  int same = 0;
  int tighter = 0;
  int looser = 0;

  SearchRun search;
  Timing search_time;

  [[nodiscard]] Timing per_node() const;
};

struct Effort {
  int repeats = 3;
  int fixpoints = 0;
  std::uint64_t nodes = 0;
  unsigned seed = 1;
};

/// One measurement for each contender that supports the workload's form. The repeats take turns,
/// so that a busy moment of the machine does not fall on one contender alone.
[[nodiscard]] std::vector<Measurement> measure(const Workload& workload,
                                               const std::vector<Contender>& contenders,
                                               const Effort& effort);

}  // namespace Disjunctive::Compare
