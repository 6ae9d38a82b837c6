#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <vector>

#include "one_machine/work_tree.hh"

namespace Disjunctive::OneMachine {

/// The present tasks that must have started before a rising time: the set that `disj` and
/// `not_last` sweep. It lives in thread-local scratch, so a thread has one at a time.
class StartedTasks {
 public:
  StartedTasks(const Tasks& tasks, const Orders& orders)
      : tasks_(tasks), waiting_(orders.by_latest_start), scratch_(thread_scratch()) {
    scratch_.tree.clear(tasks.size());
    scratch_.rank.resize(tasks.size());
    for (int rank = 0; rank < tasks.size(); ++rank) scratch_.rank[orders.by_head[rank]] = rank;
  }

  /// Adds the tasks whose latest start is before `time`, each in O(log n).
  void advance_to(Time time) {
    while (!waiting_.empty() && tasks_.latest_start(waiting_.back()) < time) {
      const int task = waiting_.back();
      waiting_ = waiting_.first(waiting_.size() - 1);
      if (!tasks_.present(task)) continue;
      scratch_.tree.set(scratch_.rank[task], tasks_.head[task], tasks_.duration[task]);
      last_but_one_ = last_;
      last_ = task;
    }
  }

  /// The preemptive earliest end of the set, in O(1), and of the set less one task, in O(log n).
  [[nodiscard]] Time end() const { return scratch_.tree.reach(); }
  [[nodiscard]] Time end_without(int task) const {
    return scratch_.tree.reach_without(scratch_.rank[task]);
  }

  /// The largest latest start in the set less one task, which must not be empty.
  [[nodiscard]] Time latest_start_without(int task) const {
    return tasks_.latest_start(task == last_ ? last_but_one_ : last_);
  }

 private:
  struct Scratch {
    WorkTree tree;
    std::vector<int> rank;
  };
  static Scratch& thread_scratch() {
    thread_local Scratch scratch;
    return scratch;
  }

  Tasks tasks_;
  std::span<const int> waiting_;
  Scratch& scratch_;
  int last_ = -1;
  int last_but_one_ = -1;
};

}  // namespace Disjunctive::OneMachine
