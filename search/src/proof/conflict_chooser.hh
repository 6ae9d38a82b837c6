#pragma once

#include <disjunctive/shop_state.hh>

#include <optional>
#include <span>
#include <vector>

namespace Disjunctive {

/// Two tasks of one resource that overlap at their earliest starts, in the order to try first.
struct Conflict {
  int before = 0;
  int after = 0;
};

/// Picks the conflict with the least slack for the failures that its tasks have caused.
class ConflictChooser {
 public:
  explicit ConflictChooser(const ShopProblem& problem);

  /// For a state at its fixpoint. Nothing if the earliest starts are a schedule. The order is that
  /// of `guide`, or without one the order that leaves more slack. O(n log n).
  [[nodiscard]] std::optional<Conflict> choose(const ShopState& state, std::span<const Time> guide);

  /// Notes that ordering these tasks, either way, failed.
  void blame(Conflict conflict);

 private:
  struct Window {
    Time earliest_start = 0;
    Time earliest_end = 0;
    Time latest_start = 0;
    int task = 0;
  };
  static void refresh(std::vector<Window>& windows, const ShopState& state);

  /// For each resource, kept sorted from one node to the next.
  std::vector<std::vector<Window>> windows_;
  std::vector<double> weights_;
  double next_weight_ = 1;
};

}  // namespace Disjunctive
