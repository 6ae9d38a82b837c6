#pragma once

#include <disjunctive/shop_state.hh>

#include <optional>

#include "branchers/decision.hh"
#include "heuristics/dispatcher.hh"

// The branching schemes, without Gecode. Each takes a propagated state whose pairs are affordable
// and not all ordered. Where one returns nothing, the `tightest_pair` is ordered.

namespace Disjunctive {

/// Brucker, Jurisch and Sievers §3, on a critical path of `schedule`, dispatched from `state`.
[[nodiscard]] std::optional<Decision> block_decision(const ShopState& state,
                                                     const Dispatched& schedule);

/// Carlier and Pinson §5.3: a pair (J, c), or else a disjunction.
[[nodiscard]] Decision carlier_pinson_decision(const ShopState& state);

/// Applegate and Cook's (18) to (22), on the resource `bottleneck` until it is ordered.
[[nodiscard]] std::optional<Decision> edge_finder_decision(const ShopState& state, int bottleneck);

/// Applegate and Cook's max-min look-ahead.
[[nodiscard]] Decision greedy_decision(const ShopState& state);

}  // namespace Disjunctive
