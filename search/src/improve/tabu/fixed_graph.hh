#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <array>
#include <vector>

namespace Disjunctive::LocalSearch {

/// A direction in time. Code is written for one side, and mirrored by passing the other.
enum Side { earlier = 0, later = 1 };

constexpr Side opposite(Side side) {
  return side == earlier ? later : earlier;
}

/// A node's two neighbours on one side.
struct Neighbours {
  int job;
  int machine;
};

/// The precedences of a problem, rewritten so that inner loops meet only the classic job shop: each
/// node has at most two neighbours on each side, and arcs have no length.
///
/// The tasks keep their numbers and use only their `job` links. Further nodes, on no machine, stand
/// for releases, deliveries and lags, and join or fork arcs through both of their links. A missing
/// neighbour is node `size()`.
struct FixedGraph {
  /// The problem must be like those of `to_shop_problem`. Linear time.
  explicit FixedGraph(const ShopProblem& problem);

  [[nodiscard]] int size() const { return static_cast<int>(durations.size()); }

  std::vector<int> durations;
  std::vector<int> machines;  ///< -1 for none
  std::array<std::vector<Neighbours>, 2> neighbours;
  /// The least time that lies between a task and any task of its own machine that can be reached
  /// through its `job` link on that side, under any machine orders.
  std::array<std::vector<int>, 2> detours;
  /// The nodes that no precedence leaves: one of them ends last.
  std::vector<int> sinks;
};

}  // namespace Disjunctive::LocalSearch
