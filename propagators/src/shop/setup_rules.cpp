// Setups on a gathered resource, in time quadratic in its size.

#include <algorithm>

#include "shop/general_propagation.hh"

namespace Disjunctive {
namespace {

/// Larger resources do without bit rows for the orders that setups force.
constexpr int max_tasks_for_arcs = 2048;

}  // namespace

bool GeneralPropagation::follow_setups(int resource) {
  const SetupGaps& gaps = graph_.setup_gaps[resource];
  const Gathered& own = scratch_.gathered;
  scratch_.new_arcs.clear();
  scratch_.kinds.resize(own.tasks);
  scratch_.line.assign(own.tasks, 0);
  scratch_.order.clear();
  for (int task = 0; task < own.tasks; ++task) {
    scratch_.kinds[task] = gaps.kind_of[own.positions[task]];
    if (own.optional[task] == 0) scratch_.order.push_back(task);
  }
  return follow_gaps(gaps, 1) && follow_gaps(gaps, 0) &&
         (gaps.exact || own.open > 0 || separate_neighbours(resource));
}

/// A task starts after each that must precede it, plus their gap. It also starts after any set of
/// those, plus the least setup that leaves each of the set's other families (after Van Cauwelaert,
/// Dejemeppe and Schaus 2020). The names are for side 0, where `line` gets each task's number of
/// predecessors.
bool GeneralPropagation::follow_gaps(const SetupGaps& gaps, int side) {
  const Gathered& own = scratch_.gathered;
  const std::int32_t* const heads = own.bounds.data() + side;
  const std::int32_t* const tails = own.bounds.data() + (1 - side);
  const int* const durations = own.durations.data();
  const int* const kinds = scratch_.kinds.data();
  const int* const exits = gaps.exits[side].data();
  const OneMachine::Arcs arcs = side == 0 ? own.arcs : own.arcs.mirrored();
  std::ranges::sort(scratch_.order, [&](int a, int b) { return heads[2 * a] > heads[2 * b]; });
  for (int task = 0; task < own.tasks; ++task) {
    const std::ptrdiff_t row = std::ptrdiff_t{kinds[task]} * gaps.kinds;
    const int* const gaps_from = gaps.gaps[side].data() + row;
    const int* const gaps_to = gaps.gaps[1 - side].data() + row;
    const Time end = Time{heads[2 * task]} + durations[task];
    const bool records = side == 0 && own.optional[task] == 0 && own.tasks <= max_tasks_for_arcs;
    Time head = heads[2 * task];
    Time work = 0;
    int predecessors = 0;
    // Families that share a bit count once, which only weakens the bound.
    std::uint64_t counted = std::uint64_t{1} << (kinds[task] % 64);
    for (const int other : scratch_.order) {
      const int kind = kinds[other];
      const Time overlap = end + durations[other] + tails[2 * other];
      if (other == task) continue;
      if (overlap <= 0 && !arcs.has(other, task)) {
        if (overlap + gaps_from[kind] <= 0) continue;
        if (records) scratch_.new_arcs.emplace_back(own.positions[other], own.positions[task]);
      }
      const std::uint64_t bit = std::uint64_t{1} << (kind % 64);
      work += Time{durations[other]} + ((counted & bit) == 0 ? exits[kind] : 0);
      counted |= bit;
      head =
          std::max(head, heads[2 * other] + std::max(work, Time{durations[other]} + gaps_to[kind]));
      ++predecessors;
    }
    scratch_.line[task] = predecessors;
    if (!raise(2 * own.slots[task] + side, head)) return false;
  }
  return true;
}

/// Once all tasks are ordered, neighbours get their true setup, which may exceed their gap.
bool GeneralPropagation::separate_neighbours(int resource) {
  const Gathered& own = scratch_.gathered;
  std::vector<int>& sequence = scratch_.order;
  std::ranges::fill(sequence, -1);
  for (int task = 0; task < own.tasks; ++task) sequence[scratch_.line[task]] = own.slots[task];
  if (std::ranges::find(sequence, -1) != sequence.end()) return true;
  for (int place = 0; place < own.tasks; ++place) {
    const int after = sequence[place];
    const int before = place == 0 ? SetupTimes::nothing : sequence[place - 1];
    const int setup = graph_.setups.between(resource, place == 0 ? before : graph_.task_of[before],
                                            graph_.task_of[after]);
    if (setup == 0) continue;
    if (!raise(2 * after, (place == 0 ? 0 : state_.earliest_end(before)) + setup)) return false;
    if (place > 0 && !raise(2 * before + 1, setup - state_.latest_start(after))) return false;
  }
  return true;
}

}  // namespace Disjunctive
