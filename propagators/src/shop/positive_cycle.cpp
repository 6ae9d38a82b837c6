#include "shop/positive_cycle.hh"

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
    for (const auto& [target, gap] : graph.arcs[2 * task]) relax(target / 2, gap);
    for (const int resource : graph.resources[task]) {
      const auto& members = graph.problem.resources[resource];
      if (members.size() > max_scanned_resource && state.arcs_on(resource).empty()) continue;
      for (const int other : members) {
        if (other != task && state.precedes(task, other)) relax(other, state.duration(task));
      }
    }
    if (visits % nodes == 0 && has_cycle(parent)) return true;
  }
  return false;
}

}  // namespace Disjunctive
