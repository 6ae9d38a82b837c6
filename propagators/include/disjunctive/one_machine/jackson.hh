#pragma once

#include <disjunctive/one_machine/tasks.hh>

#include <limits>
#include <vector>

namespace Disjunctive::OneMachine {

/// The end of an empty set of tasks: before any time, and safe to add times to.
inline constexpr Time minus_infinity = std::numeric_limits<Time>::min() / 4;

/// A stretch of time in which one task runs.
struct Piece {
  int task = 0;
  Time start = 0;
  Time end = 0;
  bool operator==(const Piece&) const = default;
};

struct PreemptiveSchedule {
  /// In order of time, fewer than two a task. A task of zero duration has one empty piece.
  std::vector<Piece> pieces;
  /// The end of each task's last piece; `minus_infinity` for an optional task.
  std::vector<Time> completion;
  /// The largest completion plus tail; `minus_infinity` if no task is present.
  Time bound = minus_infinity;
};

/// Jackson's preemptive schedule (Carlier and Pinson 1994, §2.8): at each moment, run the released
/// task with the largest tail, the highest-numbered one among equals. The dual schedule is that of
/// `tasks.mirrored()`. Optional tasks are left out; the horizon and arcs are ignored. O(n log n).
[[nodiscard]] PreemptiveSchedule jackson_schedule(const Tasks& tasks);

/// That schedule's `bound` alone: the largest "least head + durations + least tail" of any set of
/// tasks. Once a thread has seen a resource of this size, it allocates nothing.
[[nodiscard]] Time preemptive_bound(const Tasks& tasks);

}  // namespace Disjunctive::OneMachine
