// The load on a group of resources, in time linear in its modes.

#include <algorithm>
#include <bitset>
#include <limits>

#include "shop/general_propagation.hh"

namespace Disjunctive {
namespace {

/// Room up to this long is rounded down to what some of the open modes would fill.
constexpr int max_packed_room = 255;

}  // namespace

/// The most work that the open modes of a resource can add: the time from the first start to the
/// last end of what may run there, less what does; their own such time, less what surely lies in
/// it; and their sum.
Time GeneralPropagation::room_on(int resource) const {
  const std::vector<int>& members = graph_.members()[resource];
  Time all[2] = {max_time, max_time};  // bounds, as the next
  Time open[2] = {max_time, max_time};
  Time taken = 0;
  Time offered = 0;
  for (const int slot : members) {
    if (graph_.task_of[slot] < 0) break;
    const bool runs = presence_[slot] == Presence::present;
    if (!runs && (presence_[slot] == Presence::absent || slot < state_.size())) continue;
    for (int side = 0; side < 2; ++side) {
      all[side] = std::min<Time>(all[side], bounds_[2 * slot + side]);
      if (!runs) open[side] = std::min<Time>(open[side], bounds_[2 * slot + side]);
    }
    (runs ? taken : offered) += state_.duration(slot);
  }
  if (offered == 0) return 0;
  const auto least_overlap = [&](int slot, const Time(&window)[2]) {
    const Time duration = state_.duration(slot);
    return std::max<Time>(
        0, std::min({duration, -window[0] - window[1], bounds_[2 * slot] + duration - window[0],
                     bounds_[2 * slot + 1] + duration - window[1]}));
  };
  Time inside = 0;
  for (const int slot : members) {
    if (presence_[slot] != Presence::present) continue;
    inside += least_overlap(slot, open);
    if (graph_.task_of[slot] < 0) taken += least_overlap(slot, all);
  }
  const Time room =
      std::max<Time>(0, std::min(-all[0] - all[1] - taken, -open[0] - open[1] - inside));
  if (offered <= room || room > max_packed_room) return std::min(offered, room);
  std::bitset<max_packed_room + 1> sums = 1;
  for (const int slot : members) {
    if (slot > state_.size() && presence_[slot] == Presence::open)
      sums |= sums << graph_.durations[slot];
    if (sums[room]) return room;
  }
  Time filled = room;
  while (!sums[filled]) --filled;
  return filled;
}

/// Each task that has a choice brings the weighted work of its cheapest mode, and no mode may add
/// more than the room that is left over.
bool GeneralPropagation::check_load(const LoadGroup& group) {
  std::vector<int>& weights = scratch_.weights;
  weights.resize(std::max(weights.size(), graph_.members().size()));
  Time spare = 0;
  for (std::size_t place = 0; place < group.resources.size(); ++place) {
    weights[group.resources[place]] = group.weights[place];
    spare += group.weights[place] * room_on(group.resources[place]);
  }
  const Mode* const modes = graph_.problem.modes.data();
  const auto work_of = [&](int slot) {
    const Mode& mode = modes[slot - state_.slot_of_mode(0)];
    return Time{weights[mode.resource]} * mode.duration;
  };
  // The least work of a task's open modes, and the most that one of them adds to that.
  const auto range_of = [&](int task) {
    Time least = presence_[task] == Presence::present ? std::numeric_limits<Time>::max() : 0;
    Time most = 0;
    for (const int mode : graph_.modes[task]) {
      if (presence_[mode] != Presence::open) continue;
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
      if (presence_[mode] == Presence::open && work_of(mode) - least > spare && !drop(mode))
        return false;
    }
  }
  return true;
}

}  // namespace Disjunctive
