// Applegate and Cook's greedy branching (1991, §2): look ahead at both orders of a pair.

#include <algorithm>
#include <cstddef>
#include <utility>

#include "branchers/papers/penalty.hh"
#include "branchers/papers/schemes.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// The look-ahead visits this many tasks in all, since a probe may touch each task of the shop.
constexpr int max_rated_tasks = 4096;

/// A child's preemptive bound and, for the many ties, the sum of its heads and tails.
using OrderRating = std::pair<Time, Time>;

std::optional<OrderRating> rate(const ShopState& state, int before, int after, ShopState& copy) {
  copy = state;
  if (!copy.select(before, after) || !copy.propagate()) return std::nullopt;
  Time sum = 0;
  for (const Time bound : copy.bounds()) sum += bound;
  return OrderRating{node_bound(copy), sum};
}

std::vector<Pair> tightest_pairs(const ShopState& state) {
  std::vector<Pair> pairs;
  for (const std::vector<int>& tasks : state.problem().resources) {
    for_each_open_pair(state, tasks, [&](int a, int b) { pairs.push_back(Pair::of(state, a, b)); });
  }
  const auto count =
      std::min<std::ptrdiff_t>(std::ssize(pairs), 1 + max_rated_tasks / state.size());
  std::partial_sort(pairs.begin(), pairs.begin() + count, pairs.end(),
                    [](const Pair& a, const Pair& b) { return a.tighter_than(b); });
  pairs.resize(count);
  return pairs;
}

}  // namespace

Decision greedy_decision(const ShopState& state) {
  ShopState copy = state;
  Alternative forced;
  Decision best;
  std::optional<OrderRating> highest;
  for (const Pair& pair : tightest_pairs(state)) {
    const std::optional<OrderRating> forward = rate(state, pair.first, pair.second, copy);
    const std::optional<OrderRating> backward = rate(state, pair.second, pair.first, copy);
    if (!forward && !backward) return {};
    if (!forward || !backward) {
      forced.push_back(forward ? Condition::before(pair.first, pair.second)
                               : Condition::before(pair.second, pair.first));
    } else if (const OrderRating weaker = std::min(*forward, *backward);
               !highest || weaker > *highest) {
      highest = weaker;
      best = *forward <= *backward ? pair.decision() : Decision::order(pair.second, pair.first);
    }
  }
  if (!highest) return {{forced}};
  // The orders that the look-ahead has refuted are refuted in both children.
  for (Alternative& child : best.alternatives)
    child.insert(child.end(), forced.begin(), forced.end());
  return best;
}

}  // namespace Disjunctive
