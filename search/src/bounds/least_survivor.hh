#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <algorithm>

namespace Disjunctive {

/// The least limit from `low` to `high` for which `survives(limit)` holds, taking it to hold for
/// `high`; when stopped, a lower one. Limits rise in growing steps, since the tight ones are
/// refuted fastest and each improves the bound. After a survivor, all further limits are below it.
template <class Survives>
[[nodiscard]] Time least_survivor(Time low, Time high, const Stop& stop, Survives survives) {
  for (Time reach = 0; low < high && !stop.reached();) {
    const Time step = std::min(reach, (high - 1 - low) / 2);
    if (survives(low + step)) {
      high = low + step;
    } else {
      low += step + 1;
      reach = 2 * step + 1;
    }
  }
  return low;
}

/// The least makespan from `low` on that `ShopState::propagate` cannot refute.
[[nodiscard]] Time local_bound(const ShopProblem& problem, Time low, const Stop& stop);

}  // namespace Disjunctive
