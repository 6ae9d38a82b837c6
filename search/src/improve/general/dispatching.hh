#pragma once

#include <span>

#include "improve/general/lineup.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// A list made by simulating the shop. A task that becomes ready joins the queue of the option that
/// would end it soonest for the work it takes. An idle resource takes the task that is most urgent
/// for the delay and the setup it needs. With `random`, the rule is blurred. O(n log n).
[[nodiscard]] TaskList dispatch(const TaskGraph& graph, Random* random);

/// The order of starts when the list's tasks are placed one by one, each in the first gap that
/// holds it on its option's resource. Setups, downtime and further resources are left out of this.
[[nodiscard]] std::vector<int> fill_gaps(const TaskGraph& graph, const TaskList& list);

/// The tasks in the order of `keys`, as far as the precedences allow. O(n log n).
[[nodiscard]] std::vector<int> order_by(const TaskGraph& graph, std::span<const double> keys);

}  // namespace Disjunctive::LocalSearch
