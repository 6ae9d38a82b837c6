#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

#include <functional>
#include <optional>
#include <vector>

// The one-machine rules as their definitions read, over all subsets of a dozen tasks at most.

namespace Disjunctive::Testing {

struct NewBounds {
  std::vector<Time> heads;
  std::vector<Time> tails;
  bool operator==(const NewBounds&) const = default;
};

/// One pass of `rules`; nothing if some set of tasks cannot fit.
[[nodiscard]] std::optional<NewBounds> pass_by_definition(const OneMachine::Tasks& tasks,
                                                          const Rules& rules);

/// The largest "least head + durations + least tail" of a set; nothing if no task is present.
[[nodiscard]] std::optional<Time> bound_by_definition(const OneMachine::Tasks& tasks);

/// Whether `after`, `before` and some set of other tasks more urgent than `before` cannot all run
/// between the head of `after`, or an earlier one of the set, and the latest end of `before`.
[[nodiscard]] bool opposite_order_overloads(const OneMachine::Tasks& tasks, int before, int after);

/// Calls `visit(place)`, with each task's place in the sequence, for each way to run all the tasks
/// in their windows, one after the other.
void for_each_sequence(const OneMachine::Tasks& tasks,
                       const std::function<void(const std::vector<int>&)>& visit);

}  // namespace Disjunctive::Testing
