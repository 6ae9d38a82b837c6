#pragma once

#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <limits>
#include <vector>

#include "bounds/machine_view.hh"

namespace Disjunctive {

struct CarlierOptions {
  Stop stop = {};
  /// The first node is always done. It gives Schrage's order, which keeps a task behind each one
  /// that has both a smaller head and a larger tail.
  std::uint64_t node_limit = std::numeric_limits<std::uint64_t>::max();
  /// An order this short ends the search.
  Time good_enough = 0;
};

struct CarlierResult {
  std::vector<int> order;  ///< the best one found
  Time makespan = 0;       ///< of that order, tails included
  Time lower_bound = 0;    ///< equal to `makespan` unless the search ended early
};

/// Carlier's branch and bound (1982) for one machine with heads and tails, none negative.
/// O(n log n) a node.
[[nodiscard]] CarlierResult solve_one_machine(MachineView machine,
                                              const CarlierOptions& options = {});

}  // namespace Disjunctive
