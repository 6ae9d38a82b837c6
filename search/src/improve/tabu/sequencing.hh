#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "improve/tabu/fixed_graph.hh"

namespace Disjunctive::LocalSearch {

/// Each task's place in the order of its machine, from 0. Zero for a task on no machine.
using Ranks = std::vector<int>;

/// Orders each machine by `key(task)`. O(n log n).
template <class Key>
[[nodiscard]] Ranks rank_by(const ShopProblem& problem, Key key) {
  Ranks ranks(problem.size());
  std::vector<std::pair<decltype(key(0)), int>> line;
  for (const auto& tasks : problem.resources) {
    line.clear();
    for (const int task : tasks) line.emplace_back(key(task), task);
    std::sort(line.begin(), line.end());
    for (int rank = 0; rank < std::ssize(line); ++rank) ranks[line[rank].second] = rank;
  }
  return ranks;
}

/// The machine orders of a valid schedule.
[[nodiscard]] Ranks ranks_of(const ShopProblem& problem, std::span<const Time> starts);

/// Takes `task` out of its machine's order and puts it back just beyond `past`, which lies on
/// `side` of it.
struct Move {
  int task;
  int past;
  Side side;
};

/// An order for each machine, with the longest paths that follow from it. A topological order of
/// all nodes is kept through the moves, so that `update` is two plain sweeps over parts of it.
class Sequencing {
 public:
  /// Keeps a reference to `problem`. Call `load` next.
  explicit Sequencing(const ShopProblem& problem);

  /// Takes the orders of a valid schedule, and updates. Linear time.
  void load(const Ranks& ranks);
  /// Makes a move that is known to close no cycle.
  void apply(const Move& move);
  /// Swaps `task` with the next on its machine, unless that would close a cycle.
  bool try_swap(int task);
  /// Brings `reach` and `makespan` up to date after moves.
  void update();

  [[nodiscard]] const FixedGraph& graph() const { return graph_; }
  /// The number that stands for a missing neighbour.
  [[nodiscard]] int none() const { return graph_.size(); }
  [[nodiscard]] const Neighbours* neighbours(Side side) const {
    return graph_.neighbours[side].data();
  }
  /// For each node, the longest path from it to that end of the schedule, its own duration
  /// included. Zero for `none()`.
  [[nodiscard]] const Time* reach(Side side) const { return reach_[side].data(); }
  [[nodiscard]] Time makespan() const { return makespan_; }
  /// Writes the tasks' earliest start times.
  void copy_starts(std::vector<Time>& starts) const;
  /// Of all calls so far. A visit costs more when the arrays outgrow the caches.
  [[nodiscard]] std::uint64_t work() const { return visits_ * (none() < 30'000 ? 3 : 9) / 2; }

 private:
  template <Side side>
  void relink(int task, int past);
  template <Side side>
  bool reorder(int task, int past);
  template <Side side>
  void sweep(int from);

  const ShopProblem& problem_;
  FixedGraph graph_;  ///< with the tasks' `machine` links filled in
  std::array<std::vector<Time>, 2> reach_;
  std::vector<int> order_;
  std::vector<int> place_;    ///< the inverse of `order_`
  std::vector<int> dragged_;  ///< all zero between calls
  std::vector<int> buffer_;
  /// The part of `order_` that has changed since the last update.
  int first_changed_ = 0;
  int last_changed_ = -1;
  Time makespan_ = 0;
  std::uint64_t visits_ = 0;
};

}  // namespace Disjunctive::LocalSearch
