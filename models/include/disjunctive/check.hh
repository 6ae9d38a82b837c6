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

/// Throws `InputError` for a negative time, an unknown machine or operation, a cycle of
/// precedences, a size past `max_operations`, or an instance that has no `horizon`.
void validate(const Instance& instance);

/// Also throws for `lateness` without a due date, and for weights so large that a sum over a
/// schedule within `max_time` could pass 2^62.
void validate(const Instance& instance, Objective objective);

/// Throws `InputError`, naming `method` and the feature, unless a valid instance is a textbook job
/// shop: one with no choice, setup, wait, deadline, limit on a start, downtime or operator that has
/// any effect, and not an open shop. Due dates and weights are no part of the makespan.
void require_plain_job_shop(const Instance& instance, std::string_view method);

/// A makespan that some schedule of a well-formed instance surely meets: that of running one
/// operation at a time, or, if that is past `max_time`, that of a list schedule. Throws
/// `InputError` if both are past `max_time`.
[[nodiscard]] Time horizon(const Instance& instance);

/// Names each way in which `schedule` breaks a valid instance, a wrong makespan included; empty if
/// there is none. Shares no code with the solvers. O(n log n).
[[nodiscard]] std::vector<std::string> check(const Instance& instance, const Schedule& schedule);

}  // namespace Disjunctive
