#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/shop_problem.hh>

#include <functional>
#include <optional>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// A job shop small enough for brute force, with ties, zeros, uneven jobs and repeat visits, and
/// now and then release dates, delivery times, delayed precedences and huge times.
[[nodiscard]] Instance random_instance(Draw& draw, int max_operations = 12);

/// Each job visits each machine once, for 1 to `max_duration`.
[[nodiscard]] Instance random_square_instance(Draw& draw, int jobs, int machines,
                                              int max_duration = 99);

/// Up to `max_tasks` short tasks on shared resources, with zeros, negative lags and cycles.
[[nodiscard]] ShopProblem random_shop_problem(Draw& draw, int max_tasks = 7);

/// Calls `visit(starts, makespan)` with the earliest schedule, from time 0, of every consistent way
/// to order the tasks on the resources.
void for_each_selection(const ShopProblem& problem,
                        const std::function<void(const std::vector<Time>&, Time)>& visit);

/// The least makespan from time 0, by trying every order; none if there is no schedule.
[[nodiscard]] std::optional<Time> brute_force_optimum(const ShopProblem& problem);

/// The definition of the `shop` constraint.
[[nodiscard]] bool satisfies(const ShopProblem& problem, const std::vector<Time>& starts,
                             Time makespan);

}  // namespace Disjunctive::Testing
