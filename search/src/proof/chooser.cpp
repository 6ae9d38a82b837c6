#include "proof/chooser.hh"

#include <algorithm>
#include <numeric>

namespace Disjunctive {

void Blame::add(const Condition& condition) {
  constexpr double growth = 1.002;
  constexpr double max_weight = 1e20;
  weights_[condition.task] += next_weight_;
  if (condition.kind == Condition::Kind::before) weights_[condition.operand] += next_weight_;
  next_weight_ *= growth;
  if (next_weight_ < max_weight) return;
  for (double& weight : weights_) weight = std::max(weight / max_weight, 1 / max_weight);
  next_weight_ /= max_weight;
}

std::optional<Branching> halve_window(const ShopState& state, const Blame& blame) {
  int chosen = -1;
  double least = 0;
  for (int task = 0; task < state.size(); ++task) {
    const Time slack = state.latest_start(task) - state.earliest_start(task);
    if (slack == 0 || !state.is_present(task)) continue;
    const double score = static_cast<double>(slack + state.duration(task)) /
                         (blame[task] * static_cast<double>(state.duration(task) + 1));
    if (chosen >= 0 && score >= least) continue;
    chosen = task;
    least = score;
  }
  if (chosen < 0) return std::nullopt;
  return Branching{Condition::at_most(
      chosen, std::midpoint(state.earliest_start(chosen), state.latest_start(chosen)))};
}

int quickest_slot(const ShopState& state, int task) {
  const auto price = [&](int mode) { return state.earliest_end(mode) + state.duration(mode); };
  int best = task;
  for (const int mode : state.modes_of(task)) {
    if (state.presence(mode) != Presence::open) continue;
    if (best == task || price(mode) < price(best)) best = mode;
  }
  return best;
}

}  // namespace Disjunctive
