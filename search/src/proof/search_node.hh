#pragma once

#include <disjunctive/shop_state.hh>

#include <span>
#include <vector>

namespace Disjunctive {

/// An order of two tasks on one machine. Both take time, so its negation is the reversed arc.
struct Arc {
  int before = 0;
  int after = 0;

  [[nodiscard]] Arc reversed() const { return {after, before}; }
};

/// A step down the tree: the arc is assumed, or it is refuted under the assumptions before it.
struct Step {
  Arc arc;
  bool refuted = false;

  [[nodiscard]] Arc taken() const { return refuted ? arc.reversed() : arc; }
};

/// The way to a node. Each refuted step ends a no-good, so one path holds all that a restart has
/// learnt (Lee, Schulte and Zhu's increasing no-goods).
using Path = std::vector<Step>;

/// A shop's state, with the no-goods that can still prune below it.
struct SearchNode {
  ShopState state;
  /// What is left of each path, from its first assumption that does not hold yet. Most paths are
  /// contradicted near the root and drop out, so there is no need for watched literals.
  std::vector<std::span<const Step>> no_goods = {};

  /// The common fixpoint of shop and no-goods, unless `stop` comes first. False on failure.
  [[nodiscard]] bool propagate(const Stop& stop);
  [[nodiscard]] bool select(Arc arc) { return state.select(arc.before, arc.after); }
};

}  // namespace Disjunctive
