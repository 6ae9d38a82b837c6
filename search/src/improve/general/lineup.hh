#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "improve/general/task_graph.hh"

namespace Disjunctive::LocalSearch {

/// The tasks in an order that respects the precedences, and by task the number of its option.
struct TaskList {
  std::vector<int> order;
  std::vector<int> options;
};

/// Takes a task off one of its resources, and puts it on that or another one.
struct Insertion {
  int task = -1;
  int use = 0;       ///< 0 for its option's resource, and from 1 for the further ones
  int option = 0;    ///< that it has afterwards
  int position = 0;  ///< that it has afterwards, on that resource
};

/// What `Sequencing` is to a plain shop: an option for each task and an order for each resource,
/// with the longest paths that follow, and a topological order that is kept through the moves.
class Lineup {
 public:
  using Arc = TaskGraph::Arc;

  /// Keeps the reference. Call `load` next.
  explicit Lineup(const TaskGraph& graph);

  /// Orders each resource as the list does, and updates both sides.
  void load(const TaskList& list);
  /// Makes a move, unless it would close a cycle.
  [[nodiscard]] bool apply(const Insertion& move);
  /// The move that would bring a task back to where it is now.
  [[nodiscard]] Insertion place_of(int task, int use) const {
    return {task, use, options_[task], positions_[task * uses_ + use]};
  }
  /// Brings one side of `reach` up to date after moves. Tails take no account of downtime.
  void update(Side side);
  /// Puts back the ends from before moves that have all been undone.
  void restore_ends(std::span<const Time> ends);

  [[nodiscard]] const TaskGraph& graph() const { return graph_; }
  /// The number that stands for a missing neighbour.
  [[nodiscard]] int none() const { return size_; }
  [[nodiscard]] int uses() const { return uses_; }
  [[nodiscard]] const std::vector<int>& order() const { return order_; }
  [[nodiscard]] const std::vector<int>& options() const { return options_; }
  [[nodiscard]] Time duration(int task) const { return durations_[task]; }
  /// -1 if the task has no such use.
  [[nodiscard]] int resource(int task, int use) const { return resources_[task * uses_ + use]; }
  [[nodiscard]] const std::vector<int>& line(int resource) const { return lines_[resource]; }
  [[nodiscard]] int use_of(int task, int resource) const {
    int use = 0;
    while (this->resource(task, use) != resource) ++use;
    return use;
  }
  /// A task's neighbour on each use, and last its first precedence. `further_arcs` has the rest.
  [[nodiscard]] std::span<const Arc> arcs(Side side, int task) const {
    return {&arcs_[side][static_cast<std::size_t>(task) * (uses_ + 1)],
            static_cast<std::size_t>(uses_ + 1)};
  }
  [[nodiscard]] std::span<const Arc> further_arcs(Side side, int task) const {
    const auto all = forks_[side] ? graph_.arcs[side][task] : std::span<const Arc>();
    return all.size() > 1 ? all.subspan(1) : std::span<const Arc>();
  }
  /// By task: its end, or the longest path from its start to a largest cost.
  [[nodiscard]] const Time* reach(Side side) const { return reach_[side].data(); }
  [[nodiscard]] Time start(int task) const { return reach_[earlier][task] - durations_[task]; }
  /// Whether each task has one use, at most one precedence on each side, and no setups.
  [[nodiscard]] bool is_simple() const {
    return uses_ == 1 && !forks_[earlier] && !forks_[later] && graph_.problem.setups.empty();
  }
  /// The longest path that comes to a task from one side, other than over its neighbour on `use`.
  template <bool Simple = false>
  [[nodiscard]] Time reach_without(Side side, int task, int use) const {
    const Time* const reach = reach_[side].data();
    if constexpr (Simple) {
      const Arc job = arcs_[side][2 * task + 1];
      return std::max(graph_.margins[side][task], reach[job.task] + job.gap);
    }
    const Arc* const own = arcs(side, task).data();
    Time longest = std::max(graph_.margins[side][task], reach[own[uses_].task] + own[uses_].gap);
    for (int other = 0; other < uses_; ++other) {
      if (other != use) longest = std::max(longest, reach[own[other].task] + own[other].gap);
    }
    for (const auto& [next, gap] : further_arcs(side, task))
      longest = std::max(longest, reach[next] + gap);
    return longest;
  }
  /// The setup between a task and one that is its neighbour on `side`, which may be `none()`.
  [[nodiscard]] int setup(int resource, Side side, int task, int neighbour) const {
    if (!graph_.setups.on(resource)) return 0;
    const int before = side == earlier ? neighbour : task;
    const int after = side == earlier ? task : neighbour;
    if (after == none()) return 0;
    return graph_.setups.between(resource, before == none() ? SetupTimes::nothing : before, after);
  }

  [[nodiscard]] Time cost() const;
  /// By how much the deadlines are missed, in sum.
  [[nodiscard]] Time excess() const;
  /// Of all calls so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void link(int resource, int before, int after);
  void relocate(const Insertion& move);
  void renumber(int resource, int from, int to);
  [[nodiscard]] bool reorder(Side side, int task, int past);
  template <int Uses, bool Plain>
  void sweep(Side side);

  const TaskGraph& graph_;
  int size_;
  int uses_;
  std::array<bool, 2> forks_ = {};  ///< by side: whether any task has further arcs
  std::vector<int> options_;
  std::vector<int> durations_;
  std::vector<int> resources_;  ///< by task and use, as the next
  std::vector<int> positions_;
  std::vector<std::vector<int>> lines_;
  std::array<std::vector<Arc>, 2> arcs_;
  std::array<std::vector<Time>, 2> reach_;
  std::vector<int> order_;
  std::vector<int> place_;    ///< the inverse of `order_`
  std::vector<int> dragged_;  ///< all zero between calls
  std::vector<int> carried_;
  /// By side: the place in `order_` from which its sweep must begin.
  std::array<int, 2> stale_from_ = {};
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
