#pragma once

#include <disjunctive/shop_state.hh>

namespace Disjunctive {

/// One thing that a search assumes of a shop. Each has a negation.
struct Condition {
  enum class Kind { before, at_least, at_most, runs, skips };

  Kind kind = Kind::before;
  int task = 0;     ///< a slot
  int operand = 0;  ///< the later slot, or the bound on the start

  /// The two share a resource, are present, and are not both of zero duration.
  [[nodiscard]] static Condition before(int task, int later) { return {Kind::before, task, later}; }
  [[nodiscard]] static Condition at_least(int task, Time start) {
    return {Kind::at_least, task, static_cast<int>(start)};
  }
  [[nodiscard]] static Condition at_most(int task, Time start) {
    return {Kind::at_most, task, static_cast<int>(start)};
  }
  /// For a mode or an optional task.
  [[nodiscard]] static Condition runs(int slot) { return {Kind::runs, slot, 0}; }

  bool operator==(const Condition&) const = default;

  [[nodiscard]] bool is_on_time() const { return kind == Kind::at_least || kind == Kind::at_most; }

  [[nodiscard]] Condition negated() const {
    if (kind == Kind::before) return before(operand, task);
    if (kind == Kind::at_least) return {Kind::at_most, task, operand - 1};
    if (kind == Kind::at_most) return {Kind::at_least, task, operand + 1};
    return {kind == Kind::runs ? Kind::skips : Kind::runs, task, 0};
  }

  /// Whether the state shows it to be true.
  [[nodiscard]] bool holds(const ShopState& state) const {
    if (kind == Kind::before) return state.precedes(task, operand);
    if (kind == Kind::at_least) return state.earliest_start(task) >= operand;
    if (kind == Kind::at_most) return state.latest_start(task) <= operand;
    return state.presence(task) == (kind == Kind::runs ? Presence::present : Presence::absent);
  }

  [[nodiscard]] bool impose(ShopState& state) const {
    if (kind == Kind::before) return state.select(task, operand);
    if (kind == Kind::at_least) return state.start_at_or_after(task, operand);
    if (kind == Kind::at_most) return state.start_at_or_before(task, operand);
    return kind == Kind::runs ? state.include(task) : state.exclude(task);
  }
};

}  // namespace Disjunctive
