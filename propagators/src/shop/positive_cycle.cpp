#include "shop/positive_cycle.hh"

#include <algorithm>
#include <deque>

namespace Disjunctive {
namespace {

/// Past this size, a resource's pairs are looked at only if arcs were selected on it.
constexpr std::size_t max_scanned_resource = 64;

/// A cycle among the arcs that last raised each task has positive length.
bool has_cycle(const std::vector<int>& parent) {
  std::vector<int> reached_from(parent.size(), -1);
  for (int first = 0; first < std::ssize(parent); ++first) {
    int task = first;
    for (; task >= 0 && reached_from[task] < 0; task = parent[task]) reached_from[task] = first;
    if (task >= 0 && reached_from[task] == first) return true;
  }
  return false;
}

Time longest_duration(const ShopState& state, int task) {
  Time longest = state.duration(task);
  for (const int mode : state.modes_of(task)) {
    if (state.presence(mode) != Presence::absent) longest = std::max(longest, state.duration(mode));
  }
  return longest;
}

/// Calls `relax(next, gap)` for each task known to start at least `gap` after a present `task`.
template <class Relax>
void for_each_successor(const ShopGraph& graph, const ShopState& state, int task, Relax relax) {
  const Time duration = state.duration(task);
  for (const auto& [target, gap] : graph.arcs[2 * task]) {
    relax(target / 2, graph.is_general ? duration + gap : gap);
  }
  if (graph.is_general) {
    for (const auto& [target, gap] : graph.waits[2 * task]) {
      relax(target / 2, gap - longest_duration(state, target / 2));
    }
  }
  const auto follow_orders = [&](int slot) {
    for (std::size_t use = 0; use < graph.resources[slot].size(); ++use) {
      const int resource = graph.resources[slot][use];
      const auto& members = graph.members()[resource];
      if (members.size() > max_scanned_resource && state.arcs_on(resource).empty()) continue;
      for (std::size_t position = 0; position < members.size(); ++position) {
        const int other = members[position];
        if (state.task_of(other) < 0) break;
        if (other == slot || !state.is_present(other) || !state.precedes(slot, other)) continue;
        Time gap = 0;
        if (graph.is_general && !graph.setup_gaps[resource].empty()) {
          const SetupGaps& gaps = graph.setup_gaps[resource];
          const std::ptrdiff_t kind = gaps.kind_of[graph.positions[slot][use]];
          gap = gaps.gaps[0][kind * gaps.kinds + gaps.kind_of[position]];
        }
        relax(state.task_of(other), duration + gap);
      }
    }
  };
  follow_orders(task);
  if (const int slot = state.running_slot(task); slot != task) follow_orders(slot);
}

}  // namespace

bool has_positive_cycle(const ShopGraph& graph, const ShopState& state) {
  const int nodes = state.size() + 1;
  std::vector<Time> start(nodes);
  std::vector<int> parent(nodes, -1);
  std::vector<bool> queued(nodes, true);
  std::deque<int> queue(nodes);
  for (int task = 0; task < nodes; ++task) {
    start[task] = state.earliest_start(task);
    queue[graph.rank[2 * task]] = task;
  }
  for (Time visits = 1; !queue.empty(); ++visits) {
    const int task = queue.front();
    queue.pop_front();
    queued[task] = false;
    const auto relax = [&](int next, Time gap) {
      if (start[task] + gap <= start[next]) return;
      start[next] = start[task] + gap;
      parent[next] = task;
      if (!queued[next]) queue.push_back(next);
      queued[next] = true;
    };
    if (state.is_present(task)) for_each_successor(graph, state, task, relax);
    if (visits % nodes == 0 && has_cycle(parent)) return true;
  }
  return false;
}

}  // namespace Disjunctive
