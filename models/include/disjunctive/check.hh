#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/time.hh>

#include <string>
#include <string_view>
#include <vector>

namespace Disjunctive {

/// The most operations that an instance may have; also the most jobs, and the most machines.
inline constexpr int max_operations = 1'000'000;

/// Throws `InputError` for a negative time or weight; an unknown machine, operation, family or
/// operator; a choice or a setup given twice; empty downtime; a wait in an open shop; a cycle of
/// precedences; a size past `max_operations`; or an instance that has no `horizon`. Limits that
/// contradict each other are no error: such an instance is infeasible.
void validate(const Instance& instance);

/// Also throws for `lateness` without a due date, and for weights so large that a sum over a
/// schedule within `max_time` could pass 2^62.
void validate(const Instance& instance, Objective objective);

/// Whether some job has both operations and a due date.
[[nodiscard]] bool has_due_dates(const Instance& instance);

/// Whether a valid instance is a textbook job shop: one with no choice, setup, wait, deadline,
/// limit on a start, downtime or operator that has any effect, and not an open shop. Due dates and
/// weights are no part of the makespan.
[[nodiscard]] bool is_plain_job_shop(const Instance& instance);

/// Throws `InputError`, naming `method` and the feature, unless `is_plain_job_shop`.
void require_plain_job_shop(const Instance& instance, std::string_view method);

/// A makespan within which a well-formed instance has an optimal schedule for each objective, if it
/// has any: that of running one operation, wait or setup at a time after the last fixed time.
///
/// If that is past `max_time`, the result is `max_time`; for a plain job shop without due dates or
/// weights it is the makespan of a list schedule, which holds only for the objective `makespan`.
/// Throws `InputError` if that list schedule, or for other shops a simple lower bound, is past it
/// too.
[[nodiscard]] Time horizon(const Instance& instance);

/// The same, but it always holds for `objective`.
[[nodiscard]] Time horizon(const Instance& instance, Objective objective);

/// A lower bound for any valid instance, in linear time: from the earliest end of each job and, for
/// the makespan, the work that a resource cannot avoid.
[[nodiscard]] Time simple_bound(const Instance& instance, Objective objective);

/// Names each way in which `schedule` breaks a valid instance, a wrong makespan included; empty if
/// there is none. Shares no code with the solvers. O(n log n).
[[nodiscard]] std::vector<std::string> check(const Instance& instance, const Schedule& schedule);

}  // namespace Disjunctive
