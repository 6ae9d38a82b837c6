#pragma once

#include <disjunctive/shop_state.hh>

#include "shop/shop_graph.hh"

namespace Disjunctive {

/// Whether the precedences, with the arcs that `state` holds on its resources, close a cycle of
/// positive length. Bellman and Ford's algorithm: its cost does not depend on the horizon.
[[nodiscard]] bool has_positive_cycle(const ShopGraph& graph, const ShopState& state);

}  // namespace Disjunctive
