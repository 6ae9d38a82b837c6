#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <span>
#include <vector>

namespace Disjunctive::OneMachine {

/// Of `orders`, the tasks that can take part in a deduction which the last pass did not make. They
/// are all of them, or a view of `memory`. `marks` is as for `filter`, and is brought up to date.
/// O(n).
[[nodiscard]] Orders near_changes(const Tasks& tasks, const Orders& orders, std::span<Time> marks,
                                  std::vector<int>& memory);

}  // namespace Disjunctive::OneMachine
