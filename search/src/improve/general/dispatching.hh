#pragma once

#include <span>

#include "improve/general/lineup.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// A list made by simulating the shop. A task that becomes ready joins the queue of the option that
/// would end it soonest for the work it takes. An idle resource takes the task that is most urgent
/// for the delay and the setup it needs. With `random`, the rule is blurred. O(n log n).
[[nodiscard]] TaskList dispatch(const TaskGraph& graph, Random* random);

/// The tasks in the order of `keys`, as far as the precedences allow. O(n log n).
[[nodiscard]] std::vector<int> order_by(const TaskGraph& graph, std::span<const double> keys);

}  // namespace Disjunctive::LocalSearch
