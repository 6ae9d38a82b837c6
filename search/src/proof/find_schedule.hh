#pragma once

#include <disjunctive/shop_state.hh>
#include <disjunctive/stop.hh>

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace Disjunctive {

struct FindOptions {
  Stop stop = {};
  std::uint64_t failure_limit = std::numeric_limits<std::uint64_t>::max();
  /// Start times whose order each choice tries first; empty for none.
  std::span<const Time> guide = {};
  /// Go on after the first schedule, asking each time for a shorter one.
  bool minimize = false;
};

struct FindResult {
  std::vector<Time> starts;  ///< the best schedule, if `found`
  bool found = false;
  /// Whether the search space is used up: there is no schedule, or none shorter than the one found.
  bool exhausted = false;
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
};

/// An exact search for the small subproblems of bounds and heuristics, cheap to start.
/// `root` need not be propagated. Deterministic, unless `stop` is reached.
[[nodiscard]] FindResult find_schedule(const ShopState& root, const FindOptions& options = {});

}  // namespace Disjunctive
