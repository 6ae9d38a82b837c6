// The load on a group of resources, in time linear in its modes.

#include <algorithm>
#include <limits>

#include "shop/general_propagation.hh"

namespace Disjunctive {

/// A resource has the time from the first start to the last end of what may run on it. Each task
/// brings the weighted work of its cheapest mode, and no mode may add more than is left over.
bool GeneralPropagation::check_load(const LoadGroup& group) {
  std::vector<int>& weights = scratch_.weights;
  weights.resize(std::max(weights.size(), graph_.members().size()));
  Time spare = 0;
  for (std::size_t place = 0; place < group.resources.size(); ++place) {
    Time begin = max_time;
    Time end = -max_time;
    Time taken = 0;
    for (const int slot : graph_.members()[group.resources[place]]) {
      if (presence_[slot] == Presence::absent) continue;
      if (graph_.task_of[slot] < 0) {
        taken += std::max<Time>(0, std::min(end, state_.latest_end(slot)) -
                                       std::max(begin, state_.earliest_start(slot)));
        continue;
      }
      begin = std::min(begin, state_.earliest_start(slot));
      end = std::max(end, state_.latest_end(slot));
      if (slot < state_.size() && presence_[slot] == Presence::present) {
        taken += state_.duration(slot);
      }
    }
    weights[group.resources[place]] = group.weights[place];
    spare += group.weights[place] * (std::max<Time>(0, end - begin) - taken);
  }
  const Mode* const modes = graph_.problem.modes.data();
  const auto work_of = [&](int slot) {
    const Mode& mode = modes[slot - state_.slot_of_mode(0)];
    return Time{weights[mode.resource]} * mode.duration;
  };
  // The least work of a task, and the most that one of its modes adds to that.
  const auto range_of = [&](int task) {
    Time least = presence_[task] == Presence::present ? std::numeric_limits<Time>::max() : 0;
    Time most = 0;
    for (const int mode : graph_.modes[task]) {
      if (presence_[mode] == Presence::absent) continue;
      least = std::min(least, work_of(mode));
      most = std::max(most, work_of(mode));
    }
    return std::pair(std::min(least, most), most - std::min(least, most));
  };
  Time largest_excess = 0;
  for (const int task : group.tasks) {
    const auto [least, excess] = range_of(task);
    spare -= least;
    largest_excess = std::max(largest_excess, excess);
  }
  if (spare < 0) return false;
  if (largest_excess <= spare) return true;
  for (const int task : group.tasks) {
    const Time least = range_of(task).first;
    for (const int mode : graph_.modes[task]) {
      if (work_of(mode) - least > spare && !drop(mode)) return false;
    }
  }
  return true;
}

}  // namespace Disjunctive
