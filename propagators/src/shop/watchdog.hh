#pragma once

#include <disjunctive/shop_state.hh>

#include "shop/positive_cycle.hh"

namespace Disjunctive {

/// Keeps one call of `propagate` from running on: it looks at the stop, and for the causes of
/// creeping. Going round and round is the sign of a cycle of selected arcs.
class Watchdog {
 public:
  enum class Verdict { go_on, stopped, failed };

  Watchdog(const ShopGraph& graph, const ShopState& state, const Stop& stop)
      : graph_(graph), state_(state), stop_(stop), rules_(graph.options.rules) {}

  /// The rules to apply from now on.
  [[nodiscard]] const Rules& rules() const { return rules_; }
  void count(Time tasks_visited) { work_ += tasks_visited; }

  [[nodiscard]] Verdict check() {
    if (work_ >= next_stop_check_) {
      if (stop_.reached()) return Verdict::stopped;
      next_stop_check_ = work_ + tasks_between_stop_checks;
    }
    if (work_ >= next_cycle_check_) {
      if (has_positive_cycle(graph_, state_)) return Verdict::failed;
      if (work_ >= rounds_with_not_last * round_) rules_.not_first_not_last = false;
      next_cycle_check_ *= 2;
    }
    return Verdict::go_on;
  }

 private:
  static constexpr Time tasks_between_stop_checks = 8192;
  static constexpr Time rounds_before_cycle_check = 32;
  /// Two short tasks among long ones can each be "not first" and push the other up by its own
  /// duration, a billion times over. No other rule creeps without a cycle.
  static constexpr Time rounds_with_not_last = 512;

  const ShopGraph& graph_;
  const ShopState& state_;
  const Stop& stop_;
  Rules rules_;
  Time round_ = std::ssize(graph_.durations);
  Time work_ = 0;
  Time next_stop_check_ = tasks_between_stop_checks;
  Time next_cycle_check_ = rounds_before_cycle_check * round_;
};

}  // namespace Disjunctive
