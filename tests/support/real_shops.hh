#pragma once

#include <disjunctive/instance.hh>

#include <optional>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// A valid shop of 1 to `max_operations` operations, with a random mix of all the features of
/// `Instance`. About a tenth have no schedule. Even their longest schedules end within `max_time`.
[[nodiscard]] Instance random_real_shop(Draw& draw, int max_operations = 7);

/// Whether a job with operations has a due date, as `Objective::lateness` requires.
[[nodiscard]] bool has_due_date(const Instance& instance);

/// The least value of the objective over all choices of machine and all orders, among schedules
/// that end by `max_makespan`; none if there is no such schedule. An operation of zero duration is
/// on no resource, not even on its job's in an open shop. A job without operations is ignored.
[[nodiscard]] std::optional<Time> brute_force_optimum(const Instance& instance, Objective objective,
                                                      std::optional<Time> max_makespan = {});

}  // namespace Disjunctive::Testing
