#pragma once

#include <disjunctive/shop_state.hh>

#include <optional>

#include "branchers/decision.hh"
#include "heuristics/dispatcher.hh"

namespace Disjunctive {

enum class Scheme { block, carlier_pinson, edge_finder, greedy };

/// A branching scheme set up for one shop. Immutable, so clones and threads share it.
/// Its functions take a propagated state.
class Strategy {
 public:
  Strategy(Scheme scheme, const ShopProblem& problem);

  /// Whether `order` needs a schedule.
  [[nodiscard]] bool dispatches_at_every_node() const {
    return scheme_ == Scheme::block && orders_pairs_;
  }
  [[nodiscard]] Dispatched dispatch(const ShopState& state) const;

  /// Whether the shop is small enough to be branched on by pairs.
  [[nodiscard]] bool orders_pairs() const { return orders_pairs_; }
  /// For a root whose limit on the makespan is loose: the lower half of the makespans first. Only
  /// for the schemes that choose by slack, and so would make their first choices blindly.
  [[nodiscard]] std::optional<Decision> halve_gap(const ShopState& state) const;
  /// Divides a node that has an open pair.
  [[nodiscard]] Decision order(const ShopState& state,
                               const std::optional<Dispatched>& schedule) const;

 private:
  Scheme scheme_;
  bool orders_pairs_;
  Dispatcher dispatcher_;
  int bottleneck_ = 0;
};

}  // namespace Disjunctive
