#include <disjunctive/shaving.hh>

#include <algorithm>
#include <numeric>

#include "shaving/shave_bounds.hh"

namespace Disjunctive {
namespace {

/// A state's bounds as quantities: 2 × task is its start, and the next number its negated end.
class FlatWindows {
 public:
  FlatWindows(ShopState& state, const Stop& stop) : state_(state), copy_(state), stop_(stop) {}

  [[nodiscard]] Time low(int bound) const { return state_.bounds()[bound]; }
  [[nodiscard]] Time high(int bound) const { return -low(bound ^ 1) - length(bound / 2); }

  [[nodiscard]] bool survives(int bound, Time value) {
    copy_ = state_;
    return copy_.tighten(bound ^ 1, -value - length(bound / 2)) && copy_.propagate(stop_);
  }

  void lower_to_copy(std::span<Time> highs) const {
    for (int task = 0; task <= copy_.size(); ++task) {
      highs[2 * task] = std::min(highs[2 * task], copy_.latest_start(task));
      highs[2 * task + 1] = std::min(highs[2 * task + 1], -copy_.earliest_end(task));
    }
  }

  [[nodiscard]] bool raise(int bound, Time value) {
    return state_.tighten(bound, value) && state_.propagate(stop_);
  }

 private:
  [[nodiscard]] Time length(int task) const { return state_.duration(task); }

  ShopState& state_;
  ShopState copy_;
  const Stop& stop_;
};

}  // namespace

bool shave(ShopState& state, const Effort& effort, std::uint64_t* probes) {
  if (!state.propagate(effort.stop)) return false;
  if (effort.max_probes == 0 || effort.stop.reached()) return true;
  std::vector<int> order(state.bounds().size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return state.duration(a / 2) > state.duration(b / 2); });
  FlatWindows windows(state, effort.stop);
  return shave_bounds(windows, order, effort, probes);
}

}  // namespace Disjunctive
