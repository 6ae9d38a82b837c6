// Setups on a gathered resource, in time quadratic in its size.

#include <algorithm>

#include "shop/general_propagation.hh"

namespace Disjunctive {
namespace {

/// Larger resources do without bit rows for the orders that setups force.
constexpr int max_tasks_for_setup_arcs = 2048;

}  // namespace

bool GeneralPropagation::follow_setups(int resource) {
  const SetupGaps& gaps = graph_.setup_gaps[resource];
  const Gathered& own = scratch_.gathered;
  scratch_.kinds.resize(own.tasks);
  scratch_.order.clear();
  for (int task = 0; task < own.tasks; ++task) {
    scratch_.kinds[task] = gaps.kind_of[own.positions[task]];
    if (own.optional[task] == 0) scratch_.order.push_back(task);
  }
  const GapTasks tasks{own.bounds.data(), own.durations.data(), scratch_.kinds, scratch_.order,
                       own.arcs};
  for (const int side : {1, 0}) {
    gap_pass(tasks, gaps, side, scratch_.gaps);
    for (int task = 0; task < own.tasks; ++task) {
      if (!raise(2 * own.slots[task] + side, scratch_.gaps.heads[task])) return false;
    }
  }
  return gaps.exact || own.open > 0 || separate_neighbours(resource);
}

/// The windows do not show these orders, and a search would branch on them.
void GeneralPropagation::record_forced_orders(int resource) {
  const Gathered& own = scratch_.gathered;
  if (own.tasks > max_tasks_for_setup_arcs) return;
  for (const auto& [before, after] : scratch_.gaps.forced) {
    if (own.optional[after] == 0)
      state_.add_arc(resource, own.positions[before], own.positions[after]);
  }
}

/// Once all tasks are ordered, neighbours get their true setup, which may exceed their gap.
bool GeneralPropagation::separate_neighbours(int resource) {
  const Gathered& own = scratch_.gathered;
  std::vector<int>& sequence = scratch_.order;
  std::ranges::fill(sequence, -1);
  for (int task = 0; task < own.tasks; ++task)
    sequence[scratch_.gaps.predecessors[task]] = own.slots[task];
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
