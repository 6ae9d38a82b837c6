#pragma once

#include <disjunctive/shop_state.hh>

#include <functional>
#include <optional>

#include "support/cost.hh"

namespace Disjunctive {

/// The least cost that a model allows under a tightened copy of its root state; none if it fails.
using CostOracle = std::function<std::optional<Time>(ShopState)>;

/// Guesses what drives a cost that only a model knows: it delays the makespan, and then each task
/// that has no successor, and watches the least cost rise. A term may be about the makespan, as
/// task number `root.size()`. The guess only steers heuristics, so a wrong one costs time and no
/// more.
[[nodiscard]] Cost probe_cost(const ShopState& root, const CostOracle& least_cost);

}  // namespace Disjunctive
