#pragma once

#include <disjunctive/one_machine/filter.hh>

#include <algorithm>
#include <vector>

#include "one_machine/lanes.hh"

namespace Disjunctive {

/// With a horizon of zero, the tails are the negated latest ends that a state holds.
template <class Raise>
[[nodiscard]] bool filter_as_arrays(const OneMachine::FixedTasks& fixed, const Rules& rules,
                                    Algorithm algorithm, std::span<int> orders, Raise raise) {
  thread_local std::vector<Time> times;
  const std::span<const int> members = fixed.members;
  const std::size_t count = members.size();
  times.resize(std::max(times.size(), 5 * count));
  const auto row = [&](int number) { return std::span(times.data() + number * count, count); };
  const auto heads = row(0), durations = row(1), tails = row(2);
  const auto new_heads = row(3), new_tails = row(4);
  for (std::size_t position = 0; position < count; ++position) {
    heads[position] = fixed.bounds[2 * members[position]];
    tails[position] = fixed.bounds[2 * members[position] + 1];
    durations[position] = fixed.durations[members[position]];
  }
  OneMachine::Tasks tasks{heads, durations, tails};
  tasks.optional = fixed.optional;
  tasks.arcs = fixed.arcs;
  if (!OneMachine::filter(tasks, rules, algorithm, new_heads, new_tails, orders)) return false;
  for (std::size_t position = 0; position < count; ++position) {
    if (!raise(2 * members[position], new_heads[position]) ||
        !raise(2 * members[position] + 1, new_tails[position])) {
      return false;
    }
  }
  return true;
}

/// One pass of the rules on a resource. Calls `raise(bound, value)` with what they deduce, and
/// returns false on overload or if that does. `sorts` is `filter_sorts` for these tasks.
template <class Raise>
[[nodiscard]] bool filter_resource(const OneMachine::FixedTasks& tasks, const Rules& rules,
                                   Algorithm algorithm, bool sorts, std::span<int> orders,
                                   Raise raise) {
  if (sorts || tasks.members.size() > OneMachine::max_fixed_tasks) {
    return filter_as_arrays(tasks, rules, algorithm, orders, raise);
  }
  OneMachine::Raise raises[2 * OneMachine::max_fixed_tasks];
  const int count = OneMachine::fixed_pass(tasks, rules, raises);
  for (int index = 0; index < count; ++index) {
    if (!raise(raises[index].bound, raises[index].value)) return false;
  }
  return count >= 0;
}

}  // namespace Disjunctive
