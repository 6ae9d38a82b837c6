#pragma once

#include <disjunctive/one_machine/tasks.hh>

#include <span>

namespace Disjunctive::OneMachine {

/// A view of the task numbers in the four orders that the algorithms sweep. Ties are in any order.
struct Orders {
  std::span<const int> by_head;          ///< least first
  std::span<const int> by_tail;          ///< least first, so the latest end comes first
  std::span<const int> by_earliest_end;  ///< earliest first
  std::span<const int> by_latest_start;  ///< latest first

  /// The orders of `Tasks::mirrored()`.
  [[nodiscard]] Orders mirrored() const {
    return {by_tail, by_head, by_latest_start, by_earliest_end};
  }
};

/// How many integers hold the orders of `tasks` tasks.
[[nodiscard]] constexpr int orders_size(int tasks) {
  return 4 * tasks;
}

/// Prepares `memory`, of `orders_size(n)` integers, for its first `sort_tasks` or `filter`.
void reset_orders(std::span<int> memory);

/// Sorts in `memory`, starting from the orders that it holds: O(n) if few tasks have moved since
/// the last call, and O(n log n) at worst.
[[nodiscard]] Orders sort_tasks(const Tasks& tasks, std::span<int> memory);

}  // namespace Disjunctive::OneMachine
