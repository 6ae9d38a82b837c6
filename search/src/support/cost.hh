#pragma once

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <limits>
#include <vector>

namespace Disjunctive {

/// Above any cost.
inline constexpr Time unlimited_cost = Time{1} << 62;

/// An objective that never falls when a task ends later.
struct Cost {
  enum class Kind {
    makespan,
    sum,      ///< of weight × max(0, end − due)
    largest,  ///< of end − due; there is at least one term
  };
  /// About the end of a mandatory task.
  struct Term {
    int task;
    Time due;
    Time weight = 1;  ///< positive
  };

  Kind kind = Kind::makespan;
  std::vector<Term> terms = {};

  /// For the kinds that have terms, given `end_of(task)`.
  template <class EndOf>
  [[nodiscard]] Time of_ends(EndOf end_of) const {
    Time value = kind == Kind::sum ? 0 : -unlimited_cost;
    for (const auto& [task, due, weight] : terms) {
      const Time late = end_of(task) - due;
      value = kind == Kind::sum ? value + weight * std::max<Time>(0, late) : std::max(value, late);
    }
    return value;
  }

  /// The least cost that the windows allow.
  [[nodiscard]] Time least_in(const ShopState& state) const {
    if (kind == Kind::makespan) return state.min_makespan();
    return of_ends([&](int task) { return -state.ceiling(2 * task + 1); });
  }

  /// Gives each term the deadline that `limit` leaves it, with the others at their earliest. False
  /// if the limit cannot be met.
  [[nodiscard]] bool limit(ShopState& state, Time limit) const {
    if (kind == Kind::makespan) return state.limit_makespan(limit);
    const Time spare = limit - least_in(state);
    if (spare < 0) return false;
    return std::ranges::all_of(terms, [&](const Term& term) {
      const Time end =
          kind == Kind::largest
              ? term.due + limit
              : std::max(term.due, -state.ceiling(2 * term.task + 1)) + spare / term.weight;
      return state.tighten(2 * term.task + 1, -end);
    });
  }
};

}  // namespace Disjunctive
