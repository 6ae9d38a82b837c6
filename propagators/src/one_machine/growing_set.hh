#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <algorithm>
#include <vector>

#include "one_machine/work_tree.hh"

namespace Disjunctive::OneMachine {

/// A set of tasks that only grows, with its preemptive earliest end. Most questions are settled by
/// an upper bound that costs O(1) a task, and the tree catches up only for the others. It lives in
/// thread-local scratch, so a thread has one at a time.
class GrowingSet {
 public:
  /// Keeps the views.
  GrowingSet(const Tasks& tasks, const Orders& orders)
      : head_(tasks.head),
        duration_(tasks.duration),
        by_head_(orders.by_head),
        scratch_(thread_scratch()) {
    scratch_.members.resize(head_.size());
  }

  void add(int task) {
    scratch_.members[size_++] = task;
    end_at_most_ = std::max(end_at_most_, head_[task]) + duration_[task];
  }

  /// Whether the set ends after `time`. If so, `end` and `end_without` may be asked until it grows.
  [[nodiscard]] bool ends_after(Time time) {
    if (end_at_most_ > time && in_tree_ < size_) catch_up();
    return end_at_most_ > time;
  }
  [[nodiscard]] Time end() const { return end_at_most_; }
  /// O(log n).
  [[nodiscard]] Time end_without(int task) const {
    return scratch_.tree.reach_without(scratch_.rank[task]);
  }

 private:
  struct Scratch {
    WorkTree tree;
    std::vector<int> rank;
    std::vector<int> members;
  };
  static Scratch& thread_scratch() {
    thread_local Scratch scratch;
    return scratch;
  }

  void catch_up() {
    const int tasks = static_cast<int>(head_.size());
    if (in_tree_ == 0) {
      scratch_.tree.clear(tasks);
      scratch_.rank.resize(tasks);
      for (int rank = 0; rank < tasks; ++rank) scratch_.rank[by_head_[rank]] = rank;
    }
    const bool builds_anew = 8 * (size_ - in_tree_) > tasks;
    for (; in_tree_ < size_; ++in_tree_) {
      const int task = scratch_.members[in_tree_];
      if (builds_anew) {
        scratch_.tree.fill(scratch_.rank[task], head_[task], duration_[task]);
      } else {
        scratch_.tree.set(scratch_.rank[task], head_[task], duration_[task]);
      }
    }
    if (builds_anew) scratch_.tree.build();
    end_at_most_ = scratch_.tree.reach();
  }

  std::span<const Time> head_;
  std::span<const Time> duration_;
  std::span<const int> by_head_;
  Scratch& scratch_;
  int size_ = 0;
  int in_tree_ = 0;
  Time end_at_most_ = minus_infinity;
};

}  // namespace Disjunctive::OneMachine
