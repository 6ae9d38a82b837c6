#pragma once

#include <disjunctive/shop_state.hh>

#include <span>

#include "branchers/decision.hh"

namespace Disjunctive {

/// An open pair, with the makespan that each of its two orders implies.
struct Pair {
  int first = 0;  ///< comes first in the cheaper order
  int second = 0;
  Time cheaper = 0;
  Time dearer = 0;

  [[nodiscard]] static Pair of(const ShopState& state, int a, int b) {
    const Time both = state.duration(a) + state.duration(b);
    const Time a_first = state.head(a) + both + state.tail(b);
    const Time b_first = state.head(b) + both + state.tail(a);
    return a_first <= b_first ? Pair{a, b, a_first, b_first} : Pair{b, a, b_first, a_first};
  }

  /// Whether even the cheaper order costs more than `other`'s does.
  [[nodiscard]] bool tighter_than(const Pair& other) const {
    return cheaper != other.cheaper ? cheaper > other.cheaper : dearer > other.dearer;
  }

  [[nodiscard]] Decision decision() const { return Decision::order(first, second); }
};

/// The open pair whose cheaper order costs most. There must be one.
[[nodiscard]] Pair tightest_pair(const ShopState& state);

/// The preemptive bound of tasks that share a resource.
[[nodiscard]] Time preemptive_bound(const ShopState& state, std::span<const int> tasks);

/// The largest preemptive bound of a resource, and at least `state.min_makespan()`.
[[nodiscard]] Time node_bound(const ShopState& state);

}  // namespace Disjunctive
