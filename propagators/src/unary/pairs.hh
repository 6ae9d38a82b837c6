#pragma once

#include <span>

#include "unary/task_views.hh"

// Reasoning on two tasks at a time, for what the one-machine algorithms do not see: order
// variables, and tasks of negative length. Each function returns false on failure.

namespace Disjunctive::Unary {

/// If both are present, `first` ends by the start of `second`.
template <class Task>
[[nodiscard]] bool sequence(Space& home, const Task& first, const Task& second,
                            Progress& progress) {
  return (!first.present() ||
          confine(home, second, first.earliest_end(), second.latest_end(), progress)) &&
         (!second.present() ||
          confine(home, first, first.earliest_start(), second.latest_start(), progress));
}

template <class Task>
[[nodiscard]] bool may_precede(const Task& first, const Task& second) {
  return first.earliest_end() <= second.latest_start();
}

/// Enforces the order variables that are assigned, and fixes those that have one value left.
template <class Task>
[[nodiscard]] bool propagate_order(Space& home, std::span<const Task> tasks,
                                   Gecode::ViewArray<BoolView>& order, Progress& progress) {
  int pair = 0;
  for (auto a = tasks.begin(); a != tasks.end(); ++a) {
    for (auto b = a + 1; b != tasks.end(); ++b) {
      BoolView a_first = order[pair++];
      if (a_first.none() && a->present() && b->present()) {
        if (!may_precede(*a, *b) && !progress.note(a_first.zero(home))) return false;
        if (!may_precede(*b, *a) && !progress.note(a_first.one(home))) return false;
      }
      if (a_first.one() && !sequence(home, *a, *b, progress)) return false;
      if (a_first.zero() && !sequence(home, *b, *a, progress)) return false;
    }
  }
  return true;
}

/// A task that may end before it starts belongs to no set, as it takes up no time. It still
/// conflicts with a task that holds both its ends, so here it meets each other task, in O(n).
template <class Task>
[[nodiscard]] bool propagate_negative_lengths(Space& home, std::span<const Task> tasks,
                                              Progress& progress) {
  for (const Task& task : tasks) {
    if (task.least_duration() >= 0) continue;
    for (const Task& other : tasks) {
      if (&other == &task) continue;
      if (!may_precede(task, other) && !sequence(home, other, task, progress)) return false;
      if (!may_precede(other, task) && !sequence(home, task, other, progress)) return false;
    }
  }
  return true;
}

}  // namespace Disjunctive::Unary
