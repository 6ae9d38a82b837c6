#pragma once

#include <disjunctive/shop_state.hh>
#include <disjunctive/stop.hh>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>

#include "proof/chooser.hh"
#include "proof/node_model.hh"

namespace Disjunctive {

struct FindOptions {
  Stop stop = {};
  std::uint64_t failure_limit = std::numeric_limits<std::uint64_t>::max();
  /// Go on after the first schedule, asking each time for a better one.
  bool minimize = false;
  /// Called with each schedule.
  std::function<void(const Solution&)> on_solution = {};
};

struct FindResult {
  std::optional<Solution> best;
  /// Whether the search space is used up: there is no schedule, or none better than the one found.
  bool exhausted = false;
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
};

/// The tree search from beginning to end on this thread, for the subproblems of bounds and
/// neighbourhoods. `root` need not be propagated. Deterministic, unless the stop is reached.
[[nodiscard]] FindResult find_schedule(SearchNode root, NodeModel& model, Chooser& chooser,
                                       const FindOptions& options);

/// The same for the makespan, with a `ConflictChooser` that follows the start times in `guide`, if
/// any, and then its own best schedule.
[[nodiscard]] FindResult find_schedule(ShopState root, FindOptions options = {},
                                       std::span<const Time> guide = {});

}  // namespace Disjunctive
