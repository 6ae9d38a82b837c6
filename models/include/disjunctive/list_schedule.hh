#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <span>
#include <vector>

// Linear-time tools for job-shop-like problems: no cycle, no negative lag, and each task on at most
// one resource, as `to_shop_problem` gives them. They throw `std::invalid_argument` for a cycle.

namespace Disjunctive {

/// For each task, the longest chain of precedences before it (from its releases) and after it (up
/// to its delivery times). Resources are ignored.
struct HeadsAndTails {
  std::vector<Time> heads;
  std::vector<Time> tails;
};
[[nodiscard]] HeadsAndTails heads_and_tails(const ShopProblem& problem);

/// Start times of the non-delay schedule in which an idle resource takes the waiting task of
/// highest priority. O(n log n).
[[nodiscard]] std::vector<Time> list_schedule(const ShopProblem& problem,
                                              std::span<const Time> priority);

/// The latest end under these start times, delivery times included; zero without tasks.
[[nodiscard]] Time makespan_of(const ShopProblem& problem, std::span<const Time> starts);

}  // namespace Disjunctive
