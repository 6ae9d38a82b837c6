#pragma once

#include <disjunctive/shop_state.hh>

#include <cstdint>
#include <span>

namespace Disjunctive {

/// Whether the shop is small enough to visit all its pairs at a node and to hold arcs for them.
[[nodiscard]] inline bool pairs_are_affordable(const ShopProblem& problem) {
  constexpr std::uint64_t max_pairs = 2'000'000;
  std::uint64_t pairs = 0;
  for (const auto& tasks : problem.resources) pairs += tasks.size() * (tasks.size() - 1) / 2;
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
