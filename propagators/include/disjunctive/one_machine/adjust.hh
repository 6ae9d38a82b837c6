#pragma once

#include <disjunctive/one_machine/orders.hh>

namespace Disjunctive::OneMachine {

/// `Adjust` (Carlier and Pinson 1994, §3.3), also known as edge finding: raises `new_heads[c]` to
/// the preemptive end of each ascendant set of c, a set that cannot end in time unless c follows
/// it. Returns false if the tasks cannot fit, even with preemption. O(n log n).
[[nodiscard]] bool adjust(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads);

}  // namespace Disjunctive::OneMachine
