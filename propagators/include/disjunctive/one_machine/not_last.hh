#pragma once

#include <disjunctive/one_machine/orders.hh>

namespace Disjunctive::OneMachine {

/// Not-last (Vilím 2004); not-first is the mirrored call. If the tasks that must start before i's
/// latest end cannot all end by i's latest start, then i ends by the latest start of one of them:
/// raises `new_tails[i]` to match. O(n log n).
void not_last(const Tasks& tasks, const Orders& orders, std::span<Time> new_tails);

}  // namespace Disjunctive::OneMachine
