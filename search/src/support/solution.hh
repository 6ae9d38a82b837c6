#pragma once

#include <disjunctive/shop_state.hh>

#include <memory>
#include <tuple>
#include <vector>

namespace Disjunctive {

/// A schedule of a `ShopProblem`, as the parts of the search pass it around.
struct Solution {
  static constexpr int absent = -1;

  std::vector<Time> starts;
  /// By task: the slot that runs, which is its mode's or its own, or `absent`. May be empty if each
  /// task runs as itself.
  std::vector<int> slots = {};
  Time cost = 0;
  /// The user's solved Space, if there is one.
  std::shared_ptr<void> space = {};

  static auto fields(auto& self) { return std::tie(self.starts, self.slots, self.cost); }

  [[nodiscard]] int slot_of(int task) const { return slots.empty() ? task : slots[task]; }

  /// The earliest starts of a state in which no presence is open. The cost is left at zero.
  [[nodiscard]] static Solution earliest_in(const ShopState& state) {
    Solution solution{std::vector<Time>(state.size())};
    for (int task = 0; task < state.size(); ++task) {
      solution.starts[task] = state.earliest_start(task);
      if (!state.is_general()) continue;
      solution.slots.push_back(state.is_present(task) ? state.running_slot(task) : absent);
    }
    return solution;
  }
};

}  // namespace Disjunctive
