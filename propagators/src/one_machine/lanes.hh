#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

#include <cstdint>
#include <span>

namespace Disjunctive::OneMachine {

/// The most tasks that `fixed_pass` takes: its scratch is on the stack.
inline constexpr int max_fixed_tasks = 64;

/// Tasks of fixed duration, picked out of a propagator's own arrays.
struct FixedTasks {
  /// Element 2t is task t's earliest start, and element 2t + 1 its negated latest end.
  const std::int32_t* bounds = nullptr;
  const int* durations = nullptr;
  /// The numbers t of the machine's tasks. `arcs` is indexed by position in this list.
  std::span<const int> members;
  Time work = 0;  ///< at least the sum of their durations
  /// Any interval that holds all their windows. If it is wide, the least one is looked for.
  Time begin = 0;
  Time end = 0;
  Arcs arcs = {};
  /// By position, as `Tasks::optional`.
  std::span<const std::uint8_t> optional = {};
};

/// A new, higher value for an element of `FixedTasks::bounds`.
struct Raise {
  int bound;
  Time value;
};

/// `vector_pass` without the detour through 64-bit arrays. Fills `raises`, which has room for two
/// per task, and returns their number, or -1 on overload. A raise may empty its task's window.
[[nodiscard]] int fixed_pass(const FixedTasks& tasks, const Rules& rules, Raise* raises);

}  // namespace Disjunctive::OneMachine
