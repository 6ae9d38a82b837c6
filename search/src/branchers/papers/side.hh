#pragma once

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <span>
#include <utility>

#include "branchers/decision.hh"

namespace Disjunctive {

/// A state seen from its start or, mirrored, from its end. A rule written for "first" and "before"
/// then also covers "last" and "after".
class Side {
 public:
  Side(const ShopState& state, bool mirrored) : state_(state), mirrored_(mirrored) {}

  [[nodiscard]] Side opposite() const { return {state_, !mirrored_}; }
  [[nodiscard]] Time limit() const { return state_.max_makespan(); }
  [[nodiscard]] Time duration(int task) const { return state_.duration(task); }
  [[nodiscard]] Time head(int task) const {
    return mirrored_ ? state_.tail(task) : state_.head(task);
  }
  [[nodiscard]] Time tail(int task) const {
    return mirrored_ ? state_.head(task) : state_.tail(task);
  }

  /// Whether one of `tasks` is known to precede `task`.
  [[nodiscard]] bool is_preceded(int task, std::span<const int> tasks) const {
    return std::any_of(tasks.begin(), tasks.end(), [&](int other) {
      return other != task &&
             (mirrored_ ? state_.precedes(task, other) : state_.precedes(other, task));
    });
  }

  /// Adds the arcs that put `task` before all the other `tasks`, unless they are known.
  void put_first(int task, std::span<const int> tasks, Alternative& arcs) const {
    for (const int other : tasks) {
      const int before = mirrored_ ? other : task;
      const int after = mirrored_ ? task : other;
      if (other != task && !state_.precedes(before, after)) {
        arcs.push_back(Condition::before(before, after));
      }
    }
  }

  /// The head of `task` is at least `value`, or else it is less.
  [[nodiscard]] Decision split_head(int task, Time value) const {
    if (mirrored_) return Decision::split(task, limit() - value - duration(task));
    Decision decision = Decision::split(task, value - 1);
    std::swap(decision.alternatives[0], decision.alternatives[1]);
    return decision;
  }

 private:
  const ShopState& state_;
  bool mirrored_;
};

}  // namespace Disjunctive
