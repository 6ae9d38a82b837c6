#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <bit>
#include <cstdint>
#include <optional>
#include <span>

namespace Disjunctive {

/// The tasks' windows, laid out as `ShopState::bounds`.
struct Windows {
  std::span<const std::int32_t> bounds;
  std::span<const int> durations;

  [[nodiscard]] int size() const { return static_cast<int>(durations.size()); }
  [[nodiscard]] Time earliest_start(int task) const { return bounds[2 * task]; }
  [[nodiscard]] Time earliest_end(int task) const { return earliest_start(task) + durations[task]; }
  [[nodiscard]] Time latest_start(int task) const {
    return -Time{bounds[2 * task + 1]} - durations[task];
  }
  [[nodiscard]] Time slack(int task) const { return latest_start(task) - earliest_start(task); }
};

/// The alternatives `start >= time` (late) and `start < time` of one task.
struct Split {
  int task = 0;
  int time = 0;
  bool late_first = false;
  /// Its place among the task's `RatedSplits`, or -1.
  int rated = -1;
};

/// A float's bits are a piecewise linear logarithm.
[[nodiscard]] inline float rough_log2(float value) {
  return static_cast<float>(std::bit_cast<std::int32_t>(value) -
                            std::bit_cast<std::int32_t>(1.0F)) *
         0x1p-23F;
}

/// About the base-2 logarithm of the number of ways to choose all starts. With a larger
/// `offset`, narrow windows count as less different.
[[nodiscard]] float log_size(const Windows& windows, float offset = 1);

/// Halves the window of a task that overlaps another on a resource if all start at their earliest.
/// None if there is no such task. O(n log n).
[[nodiscard]] std::optional<Split> split_overlap(const Windows& windows,
                                                 const ShopProblem& problem);

/// Starts the first unfixed task as early as it can. None if all are fixed. O(n).
[[nodiscard]] std::optional<Split> split_earliest(const Windows& windows);

}  // namespace Disjunctive
