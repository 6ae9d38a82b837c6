#pragma once

#include <disjunctive/shaving.hh>

#include <algorithm>
#include <numeric>
#include <vector>

#include "shaving/probe_budget.hh"
#include "shaving/shave_bounds.hh"

// Shaving of anything that holds a `ShopState`. A `Subject` can be copied, and has `state()` and
// `propagate()`. If it has `on_raise(bound, value)`, that is told of each bound that is shaved.

namespace Disjunctive {

/// A state's bounds as quantities: 2 × task is its start, and the next number its negated end. A
/// task that is not present counts as fixed.
template <class Subject>
class StateWindows {
 public:
  explicit StateWindows(Subject& subject) : subject_(subject), copy_(subject) {}

  [[nodiscard]] Time low(int bound) const { return subject_.state().bounds()[bound]; }
  [[nodiscard]] Time high(int bound) const {
    return subject_.state().is_present(bound / 2) ? subject_.state().ceiling(bound) : low(bound);
  }

  [[nodiscard]] bool survives(int bound, Time value) {
    copy_ = subject_;
    return copy_.state().cap(bound, value) && copy_.propagate();
  }

  void lower_to_copy(std::span<Time> highs) {
    const ShopState& state = copy_.state();
    for (int task = 0; task <= state.size(); ++task) {
      highs[2 * task] = std::min(highs[2 * task], state.latest_start(task));
      highs[2 * task + 1] = std::min(highs[2 * task + 1], -state.earliest_end(task));
    }
  }

  [[nodiscard]] bool raise(int bound, Time value) {
    if constexpr (requires { subject_.on_raise(bound, value); }) subject_.on_raise(bound, value);
    return subject_.state().tighten(bound, value) && subject_.propagate();
  }

 private:
  Subject& subject_;
  Subject copy_;
};

/// Tries each open mode, and each optional task both ways. Sets `changed` if one is refuted.
template <class Subject>
[[nodiscard]] bool probe_presence(Subject& subject, ProbeBudget& budget, bool& changed) {
  ShopState& state = subject.state();
  if (!state.is_general()) return true;
  Subject copy = subject;
  const auto decide = [](ShopState& in, int slot, bool runs) {
    return runs ? in.include(slot) : in.exclude(slot);
  };
  for (int slot = 0; slot < state.slots(); ++slot) {
    for (const bool runs : {true, false}) {
      if (state.presence(slot) != Presence::open || (!runs && slot > state.size())) break;
      if (!budget.take()) return true;
      copy = subject;
      if (decide(copy.state(), slot, runs) && copy.propagate()) continue;
      if (!decide(state, slot, !runs) || !subject.propagate()) return false;
      changed = true;
    }
  }
  return true;
}

/// `shave` of a propagated subject.
template <class Subject>
[[nodiscard]] bool shave_state(Subject& subject, const Effort& effort, std::uint64_t* probes) {
  if (effort.max_probes == 0 || effort.stop.reached()) return true;
  const ShopState& state = subject.state();
  std::vector<int> order(state.bounds().size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return state.duration(a / 2) > state.duration(b / 2); });
  ProbeBudget budget(effort, probes);
  StateWindows<Subject> windows(subject);
  for (bool again = true; again;) {
    again = false;
    if (!shave_bounds(windows, order, effort.to_fixpoint, budget) ||
        !probe_presence(subject, budget, again)) {
      return false;
    }
    again = again && effort.to_fixpoint;
  }
  return true;
}

/// A bare state as a subject.
class BareState {
 public:
  BareState(ShopState state, const Stop& stop) : state_(std::move(state)), stop_(&stop) {}

  [[nodiscard]] ShopState& state() { return state_; }
  [[nodiscard]] bool propagate() { return state_.propagate(*stop_); }

 private:
  ShopState state_;
  const Stop* stop_;
};

}  // namespace Disjunctive
