#pragma once

#include <disjunctive/one_machine/orders.hh>

namespace Disjunctive::OneMachine {

/// The primal pairs of Brucker, Jurisch and Sievers (1994, §5); the dual pairs are those of the
/// mirrored tasks. The same contract and result as `adjust`, in O(n²).
[[nodiscard]] bool primal_pairs(const Tasks& tasks, const Orders& orders,
                                std::span<Time> new_heads);

}  // namespace Disjunctive::OneMachine
