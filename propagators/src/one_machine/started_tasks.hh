#pragma once

#include "one_machine/growing_set.hh"

namespace Disjunctive::OneMachine {

/// The present tasks that must have started before a rising time: the set that `disj` and
/// `not_last` sweep.
class StartedTasks : public GrowingSet {
 public:
  StartedTasks(const Tasks& tasks, const Orders& orders)
      : GrowingSet(tasks, orders), tasks_(tasks), waiting_(orders.by_latest_start) {}

  /// Adds the tasks whose latest start is before `time`.
  void advance_to(Time time) {
    while (!waiting_.empty() && tasks_.latest_start(waiting_.back()) < time) {
      const int task = waiting_.back();
      waiting_ = waiting_.first(waiting_.size() - 1);
      if (!tasks_.present(task)) continue;
      add(task);
      last_but_one_ = last_;
      last_ = task;
    }
  }

  /// The largest latest start in the set less one task, which must not be empty.
  [[nodiscard]] Time latest_start_without(int task) const {
    return tasks_.latest_start(task == last_ ? last_but_one_ : last_);
  }

 private:
  Tasks tasks_;
  std::span<const int> waiting_;
  int last_ = -1;
  int last_but_one_ = -1;
};

}  // namespace Disjunctive::OneMachine
