#pragma once

#include <disjunctive/shop_state.hh>

#include <cstdint>
#include <vector>

#include "one_machine/aligned_lanes.hh"
#include "shop/work_queue.hh"

namespace Disjunctive {

class Watchdog;

/// A shop in which every job is a chain that visits every machine once, laid out so that its
/// propagation never leaves the vector kernel's 16-bit lanes. A *row* is one machine, with two
/// lanes for each job. What a pass deduces reaches each other row in one addition, as the distances
/// along the jobs are known beforehand.
struct JobGrid {
  static constexpr int max_jobs = 64;
  /// The table of distances grows with the square of this.
  static constexpr int max_machines = 32;
  /// Rows are padded to whole blocks of so many lanes.
  static constexpr int block_lanes = 32;

  /// Stays empty for any other shop. O(operations × machines).
  explicit JobGrid(const ShopGraph& graph);
  JobGrid() = default;

  /// Whether it can take a state in which the makespan is at most this.
  [[nodiscard]] bool holds(Time max_makespan) const { return max_makespan <= latest_end; }

  int jobs = 0;
  int machines = 0;
  int blocks = 0;  ///< in a row
  Time latest_end = -max_time - 1;
  OneMachine::AlignedLanes<std::int16_t> durations;  ///< a row for each machine
  /// A row for each two machines: how far each bound on the second lies beyond that on the first.
  OneMachine::AlignedLanes<std::int16_t> distances;
  std::vector<int> last_tasks;  ///< by job
};

/// Filters the resources in `queue`, and then any that change. If the watchdog stops it, those that
/// still wait are left there. All precedences hold in `bounds` before and after. False on failure.
[[nodiscard]] bool propagate_in_grid(const ShopGraph& graph, const ShopState& state,
                                     std::int32_t* bounds, WorkQueue& queue, Watchdog& watchdog);

}  // namespace Disjunctive
