#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/time.hh>

#include <span>
#include <vector>

#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// The tasks that start within some stretch of a schedule, as a problem of their own. What comes
/// before and after them keeps its order, and turns into releases and deliveries. So any schedule
/// of the window fits back in, and its makespan is that of the longest path through the window.
struct Window {
  ShopProblem problem;
  std::vector<int> tasks;    ///< the numbers that they have in the whole problem
  std::vector<Time> starts;  ///< their earliest starts in the schedule that was cut
};

/// Zeroes the releases and deliveries that follow from those of a neighbour. Each task has both.
void drop_implied_bounds(ShopProblem& problem);

/// Cuts about `size` tasks out of an updated sequencing of `whole`, at a random place. The
/// makespan must be at most `max_time`. Linear time in the whole problem.
[[nodiscard]] Window cut_window(const ShopProblem& whole, const Sequencing& sequencing, int size,
                                Random& random);

/// Changes `ranks`, of the schedule that was cut, to the orders of the window's new `starts`.
void paste_window(const Window& window, std::span<const Time> starts, Ranks& ranks);

}  // namespace Disjunctive::LocalSearch
