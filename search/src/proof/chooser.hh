#pragma once

#include <disjunctive/shop_state.hh>

#include <optional>
#include <span>
#include <vector>

#include "proof/condition.hh"

namespace Disjunctive {

/// How a node is divided: `first` holds, or else its negation does.
struct Branching {
  Condition first;
  /// For a rated choice: where its ratings are, and what the windows added to each alternative's.
  int machine = -1;
  int positions[2] = {};
  float context[2] = {};
  float log_size = 0;
};

/// The part of a tree search that decides what to branch on, and learns from the outcome.
class Chooser {
 public:
  virtual ~Chooser() = default;

  /// For a state at its fixpoint. Nothing only if no presence is open, and the earliest starts
  /// satisfy the shop.
  [[nodiscard]] virtual std::optional<Branching> choose(const ShopState& state) = 0;
  /// What `choose` would give, without a trace. Nothing if the chooser cannot tell.
  [[nodiscard]] virtual std::optional<Branching> preview(const ShopState&) const { return {}; }
  /// Notes what an alternative at this depth left: a state, or null if it failed.
  virtual void learn(const Branching& choice, bool second, int depth, const ShopState* outcome) = 0;
  /// The search goes on from this state, which is no child of the last. `restarts` came before.
  virtual void jump(const ShopState&, int /*restarts*/) {}
  /// For when the model refuses the earliest starts. Nothing if all starts are fixed.
  [[nodiscard]] virtual std::optional<Branching> choose_time(const ShopState& state) = 0;
};

/// Weights of slots that grow with the failures they take part in, the recent ones counting most.
class Blame {
 public:
  explicit Blame(int slots) : weights_(slots, 1) {}

  [[nodiscard]] double operator[](int slot) const { return weights_[slot]; }
  /// Notes that a condition, or its negation, failed.
  void add(const Condition& condition);

 private:
  std::vector<double> weights_;
  double next_weight_ = 1;
};

/// Halves the window that is narrowest for its blame. Nothing if all starts are fixed.
[[nodiscard]] std::optional<Branching> halve_window(const ShopState& state, const Blame& blame);

/// Whether a task may still be absent, or has a choice of modes. For a state at its fixpoint.
[[nodiscard]] inline bool is_undecided(const ShopState& state, int task) {
  const Presence presence = state.presence(task);
  return presence == Presence::open ||
         (presence == Presence::present && !state.modes_of(task).empty() &&
          state.running_slot(task) == task);
}

[[nodiscard]] inline bool has_open_start(const ShopState& state, int task) {
  return state.is_present(task) && state.earliest_start(task) < state.latest_start(task);
}

/// For an undecided task: the mode that ends soonest for the time that it takes, or without modes
/// the task itself.
[[nodiscard]] int quickest_slot(const ShopState& state, int task);

}  // namespace Disjunctive
