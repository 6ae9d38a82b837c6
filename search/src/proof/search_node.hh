#pragma once

#include <disjunctive/shop_state.hh>

#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "proof/condition.hh"
#include "support/cost.hh"

namespace Disjunctive {

class NodeModel;

/// A step down the tree: the condition is assumed, or refuted under the assumptions before it.
struct Step {
  Condition condition;
  bool refuted = false;

  [[nodiscard]] Condition taken() const { return refuted ? condition.negated() : condition; }
  bool operator==(const Step&) const = default;
  static auto fields(auto& self) { return std::tie(self.condition, self.refuted); }
};

/// The way to a node. Each refuted step ends a no-good, so one path holds all that a restart has
/// learnt (Lee, Schulte and Zhu's increasing no-goods).
using Path = std::vector<Step>;

/// A shop's state, with the no-goods that can still prune below it. The state holds every decision
/// of the search, so a `NodeModel` can always catch up with it.
struct SearchNode {
  ShopState state;
  /// What is left of each path, from its first assumption that does not hold yet. Most paths are
  /// contradicted near the root and drop out, so there is no need for watched literals.
  std::vector<std::span<const Step>> no_goods = {};
  Time cost_limit = unlimited_cost;
  /// The model's own record of this node or of an ancestor. It belongs to one thread.
  std::shared_ptr<void> memo = {};

  /// The common fixpoint of shop, no-goods and model, unless `stop` comes first. False on failure.
  /// `thorough` is passed on to `NodeModel::refine`.
  [[nodiscard]] bool propagate(NodeModel& model, const Stop& stop, bool thorough = true);
};

}  // namespace Disjunctive
