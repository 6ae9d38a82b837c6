#pragma once

#include <disjunctive/shaving.hh>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "shaving/probe_budget.hh"

namespace Disjunctive {

/// Shaves the lower ends of the quantities listed in `order`; an upper end is the lower end of the
/// negated quantity. Returns false if no solution is left. `subject` holds the propagated windows:
/// - `low(q)` and `high(q)`: the window of quantity q, numbered from 0 to `order.size()` - 1;
/// - `survives(q, value)`: propagates q <= value on a copy;
/// - `lower_to_copy(highs)`: lowers each element to that quantity's `high` in the surviving copy;
/// - `raise(q, value)`: propagates q >= value for good.
template <class Subject>
[[nodiscard]] bool shave_bounds(Subject& subject, std::span<const int> order, bool to_fixpoint,
                                ProbeBudget& budget) {
  constexpr Time unknown = std::numeric_limits<Time>::max();
  // A copy that survived with q <= value answers that probe too, until the windows change.
  std::vector<Time> witness(order.size(), unknown);
  std::size_t left = order.size();
  for (std::size_t turn = 0; left > 0; turn = (turn + 1) % order.size()) {
    --left;
    const int quantity = order[turn];
    Time survivor = std::min(witness[quantity], subject.high(quantity));
    // Most ends cannot be shaved at all and most others only a little, so the first probe is the
    // extreme value and the reach grows from there, up to a bisection.
    for (Time reach = 0; subject.low(quantity) < survivor;) {
      if (!budget.take()) return true;
      const Time low = subject.low(quantity);
      const Time value = low + std::min(reach, (survivor - 1 - low) / 2);
      if (subject.survives(quantity, value)) {
        subject.lower_to_copy(witness);
        survivor = std::min(value, witness[quantity]);
        continue;
      }
      if (!subject.raise(quantity, value + 1)) return false;
      survivor = std::min(survivor, subject.high(quantity));
      reach = std::min(4 * reach + 7, max_time);
      std::fill(witness.begin(), witness.end(), unknown);
      if (to_fixpoint) left = order.size();
    }
  }
  return true;
}

}  // namespace Disjunctive
