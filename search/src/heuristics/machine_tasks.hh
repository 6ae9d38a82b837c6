#pragma once

#include <disjunctive/one_machine/jackson.hh>

#include <vector>

namespace Disjunctive {

/// Gathers one machine's tasks for the preemptive bound. Reusing it saves the allocations.
class MachineTasks {
 public:
  void clear() {
    heads_.clear();
    durations_.clear();
    tails_.clear();
  }

  void add(Time head, Time duration, Time tail) {
    heads_.push_back(head);
    durations_.push_back(duration);
    tails_.push_back(tail);
  }

  [[nodiscard]] Time preemptive_bound() const {
    return OneMachine::preemptive_bound({heads_, durations_, tails_});
  }

 private:
  std::vector<Time> heads_;
  std::vector<Time> durations_;
  std::vector<Time> tails_;
};

}  // namespace Disjunctive
