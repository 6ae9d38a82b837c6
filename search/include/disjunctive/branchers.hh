#pragma once

#include <disjunctive/shop.hh>

// The papers' branching schemes, for any Space with a `shop`. Each ends with every start and the
// makespan assigned. The alternatives of each choice are disjoint and leave no solution out, so
// other constraints and other objectives are safe, and DFS finds each solution once. Choices can be
// archived and printed.
//
// Each throws `std::invalid_argument`, naming the feature, for a shop with modes, optional tasks,
// setups or downtime. While the shop is not enforced, they only halve its variables.
//
// Use no-goods with one thread only, and with care under neighbourhood search: see
// `use_failure_directed_restarts`.
//
// Each first tries the schedule of the dispatching rule if it fits the windows, and again whenever
// the limit on the makespan has fallen. Once all pairs are ordered it tries the earliest starts,
// and then halves windows. A shop with more than two million pairs gets only these steps.
//
// The Carlier-Pinson and edge-finder schemes need a tight limit. If the dispatched schedule fits at
// the root, they search the lower half of the remaining makespans first.

namespace Disjunctive {

/// Brucker, Jurisch and Sievers (1994): dispatches a schedule at each node, and moves one task
/// before or after a block of its critical path. These moves give no no-goods.
void branch_block(Gecode::Home home, const Shop& shop);

/// Carlier and Pinson (1994, §5.3): places a task before, inside or after a set on its resource,
/// where one of the three is already ruled out; otherwise orders a pair. Gives no-goods.
void branch_carlier_pinson(Gecode::Home home, const Shop& shop);

/// Applegate and Cook's edge-finder (1991, §2): orders two of the tasks that can come first, or
/// last, on a resource, starting with the bottleneck. Gives no-goods.
void branch_edge_finder(Gecode::Home home, const Shop& shop);

/// Applegate and Cook's greedy look-ahead (1991, §2): propagates both orders of the tightest pairs,
/// and takes the pair whose weaker order has the highest preemptive bound. Gives no-goods.
void branch_greedy(Gecode::Home home, const Shop& shop);

}  // namespace Disjunctive
