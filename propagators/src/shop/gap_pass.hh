#pragma once

#include <disjunctive/one_machine/tasks.hh>

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "shop/setup_gaps.hh"

namespace Disjunctive {

/// The tasks of a resource with setups, numbered from 0.
struct GapTasks {
  const std::int32_t* bounds;  ///< laid out as in `ShopState`
  const int* durations;
  std::span<const int> kinds;
  std::span<int> present;  ///< their numbers, in any order; a pass sorts them
  OneMachine::Arcs arcs;
};

struct GapResult {
  std::vector<Time> heads;        ///< by task, as the next
  std::vector<int> predecessors;  ///< how many of the present tasks must come before it
  /// The pairs whose order only the gaps show, the earlier one first.
  std::vector<std::pair<int, int>> forced;
};

/// One direction of time, in O(n² / lanes); the names are for side 0. A task starts after each
/// present one that must precede it, plus their gap. It also starts after any set of those, plus
/// the least setup that leaves each of the set's other families (after Van Cauwelaert, Dejemeppe
/// and Schaus 2020). Families 32 apart count as one there, which only weakens that bound.
void gap_pass(const GapTasks& tasks, const SetupGaps& gaps, int side, GapResult& result);

}  // namespace Disjunctive
