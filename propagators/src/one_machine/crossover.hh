#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

// docs/propagators.md has the measurements behind these choices.

namespace Disjunctive::OneMachine {

/// Up to here, the vector kernel takes a whole resource for less than sorting and splitting cost.
inline constexpr int most_tasks_unsplit = 64;

/// `vector` or `carlier_pinson`, for one time window whose tasks are in order of head. O(n).
[[nodiscard]] Algorithm fastest_for(const Tasks& window);

}  // namespace Disjunctive::OneMachine
