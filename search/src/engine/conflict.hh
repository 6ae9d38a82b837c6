#pragma once

#include <disjunctive/instance.hh>

#include <functional>
#include <vector>

namespace Disjunctive {

/// A small set of jobs that have no schedule even without the others. `is_infeasible` may give up
/// and say no, which leaves the set larger. The instance must have no schedule.
[[nodiscard]] std::vector<int> find_conflict(
    const Instance& instance, const std::function<bool(const Instance&)>& is_infeasible);

}  // namespace Disjunctive
