// The deductions on one group, each in O(n²) and straight from its definition.
//
// All rest on one fact: take a set of tasks in order of their heads, and start each as soon as it
// can. No schedule finishes that set sooner. `Task::end_after` is one step of this.

#include <algorithm>

#include "jobshop-verify/state.hh"

namespace Verify {
namespace {

/// The end of an empty set.
constexpr Time never_busy = -(Time{1} << 61);

}  // namespace

void State::filter(int group, bool with_not_last) {
  for (const int side : {0, 1}) {
    tasks_.clear();
    for (const int operation : shop_->groups[group]) tasks_.push_back(task(side, operation));
    std::ranges::sort(tasks_, {}, &Task::head);
    find_edges(side);
    if (!failed_) follow_predecessors(side);
    if (!failed_ && with_not_last) rule_out_last(side);
    if (failed_) return;
  }
}

/// A task starts after the whole set of those that precede it: by an arc, or because they must
/// start before it can end.
void State::follow_predecessors(int side) {
  for (const Task& own : tasks_) {
    const std::vector<Arc>& incoming = arcs_[1 - side][own.operation];
    for (const Arc& arc : incoming) is_predecessor_[arc.other] = 1;
    Time end = never_busy;
    for (const Task& other : tasks_) {
      const bool precedes =
          is_predecessor_[other.operation] != 0 || other.latest_start() < own.head + own.duration;
      if (precedes && &other != &own) end = other.end_after(end);
    }
    for (const Arc& arc : incoming) is_predecessor_[arc.other] = 0;
    raise(side, own.operation, end);
  }
}

/// The tasks that are due by some deadline must fit before it. If they would not with one more task
/// among them, that task ends after the deadline, and so starts after all of them.
void State::find_edges(int side) {
  for (const Task& last : tasks_) {
    const Time deadline = last.deadline;
    Time end = never_busy;
    Time work = 0;
    for (const Task& due : tasks_) {
      if (due.deadline > deadline) continue;
      end = due.end_after(end);
      work += due.duration;
    }
    if (end > deadline) return fail();

    // Here `work` is that of the due tasks after `next`, and `busy` the end of those before it.
    Time busy = never_busy;
    for (const Task& next : tasks_) {
      if (next.head >= end) break;
      if (next.deadline <= deadline) {
        busy = next.end_after(busy);
        work -= next.duration;
      } else if (next.end_after(busy) + work > deadline) {
        raise(side, next.operation, end);
      }
    }
  }
}

/// If a set of other tasks cannot be finished by a task's latest start, the task precedes one of
/// them. So it ends by the latest of their starts.
void State::rule_out_last(int side) {
  for (const Task& own : tasks_) {
    Time end = never_busy;
    Time latest_start = never_busy;
    for (const Task& other : tasks_) {
      if (other.latest_start() >= own.deadline || &other == &own) continue;
      end = other.end_after(end);
      latest_start = std::max(latest_start, other.latest_start());
    }
    if (end > own.latest_start()) raise(1 - side, own.operation, -latest_start);
  }
}

}  // namespace Verify
