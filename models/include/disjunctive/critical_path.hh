#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <vector>

namespace Disjunctive {

/// A longest chain of operations, first to last, when each machine keeps the order that it has in
/// `schedule`, which must pass `check`. With its release date, delays and delivery time it is as
/// long as the makespan, unless the schedule waits without need. O(n log n).
[[nodiscard]] std::vector<OperationId> critical_path(const Instance& instance,
                                                     const Schedule& schedule);

/// The schedule with the same order on each machine in which nothing waits without need.
[[nodiscard]] Schedule shift_left(const Instance& instance, const Schedule& schedule);

}  // namespace Disjunctive
