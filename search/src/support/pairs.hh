#pragma once

#include <disjunctive/shop_state.hh>

#include <cstdint>
#include <span>

namespace Disjunctive {

/// By resource: at most how many slots are on it.
[[nodiscard]] inline std::vector<std::size_t> member_counts(const ShopProblem& problem) {
  std::vector<std::size_t> counts(problem.resources.size());
  for (std::size_t resource = 0; resource < counts.size(); ++resource) {
    counts[resource] = problem.resources[resource].size();
  }
  for (const Mode& mode : problem.modes) ++counts[mode.resource];
  for (const Downtime& down : problem.downtime) ++counts[down.resource];
  return counts;
}

/// The memory that a state's bit rows take once each resource has an arc.
[[nodiscard]] inline std::size_t arc_bytes(const ShopState& state) {
  std::size_t bytes = 0;
  for (const auto& slots : state.members()) bytes += 16 * slots.size() * (slots.size() / 64 + 1);
  return bytes;
}

/// Whether the shop is small enough to visit all its pairs at a node and to hold arcs for them.
[[nodiscard]] inline bool pairs_are_affordable(const std::vector<std::vector<int>>& resources) {
  constexpr std::uint64_t max_pairs = 2'000'000;
  std::uint64_t pairs = 0;
  for (const auto& tasks : resources) pairs += tasks.size() * (tasks.size() - 1) / 2;
  return pairs <= max_pairs;
}

/// Whether two tasks of one resource still need an order; then exactly one of the two arcs holds in
/// each solution. Two tasks of zero duration never conflict, and both arcs may hold for them.
[[nodiscard]] inline bool is_open(const ShopState& state, int a, int b) {
  return state.duration(a) + state.duration(b) > 0 && !state.precedes(a, b) &&
         !state.precedes(b, a);
}

/// Calls `visit(a, b)` once for each open pair among `tasks`, which share a resource.
template <class Visit>
void for_each_open_pair(const ShopState& state, std::span<const int> tasks, Visit visit) {
  for (std::size_t a = 0; a < tasks.size(); ++a) {
    for (std::size_t b = a + 1; b < tasks.size(); ++b) {
      if (is_open(state, tasks[a], tasks[b])) visit(tasks[a], tasks[b]);
    }
  }
}

[[nodiscard]] inline bool has_open_pair(const ShopState& state) {
  bool found = false;
  for (const auto& tasks : state.problem().resources) {
    for_each_open_pair(state, tasks, [&](int, int) { found = true; });
    if (found) break;
  }
  return found;
}

}  // namespace Disjunctive
