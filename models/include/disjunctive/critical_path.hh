#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <vector>

namespace Disjunctive {

/// A chain of operations, first to last, in which each holds back the next in `shift_left` of
/// `schedule`, which must pass `check`, and the last one sets the makespan. With its release date,
/// delays, setups, waits for downtime and delivery time it is as long as that makespan. A maximum
/// wait may lead it back to a job's previous operation. Costs as much as `shift_left`.
[[nodiscard]] std::vector<OperationId> critical_path(const Instance& instance,
                                                     const Schedule& schedule);

/// The earliest schedule with the same machines, and the same order on each machine, operator and
/// job. No objective gets worse. O(n log n), unless there are both maximum waits and downtime, or
/// many gaps between downtime that are too short to use.
[[nodiscard]] Schedule shift_left(const Instance& instance, const Schedule& schedule);

}  // namespace Disjunctive
