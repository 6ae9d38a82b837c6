#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/time.hh>

#include <algorithm>

namespace Disjunctive {

/// An objective's value, from the ends of the jobs that have operations.
class ObjectiveTally {
 public:
  explicit ObjectiveTally(Objective objective) : objective_(objective) {}

  void add(const Job& job, Time end) {
    if (objective_ == Objective::tardiness || objective_ == Objective::lateness) {
      if (!job.due) return;
      end -= *job.due;
    }
    if (objective_ == Objective::makespan || objective_ == Objective::lateness) {
      value_ = empty_ ? end : std::max(value_, end);
    } else {
      value_ += job.weight * std::max<Time>(0, end);
    }
    empty_ = false;
  }
  [[nodiscard]] Time value() const { return value_; }

 private:
  Objective objective_;
  Time value_ = 0;
  bool empty_ = true;
};

}  // namespace Disjunctive
