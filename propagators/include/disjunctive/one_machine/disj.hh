#pragma once

#include <disjunctive/one_machine/orders.hh>

namespace Disjunctive::OneMachine {

/// `Disj` (Carlier and Pinson 1994, §3.2): task j precedes task i if i's earliest end is past j's
/// latest start. Raises each `new_heads[i]` to the preemptive end of the whole set of such j, where
/// the paper takes the latest end of a single one. Ignores `tasks.arcs`. O(n log n).
void disj(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads);

}  // namespace Disjunctive::OneMachine
