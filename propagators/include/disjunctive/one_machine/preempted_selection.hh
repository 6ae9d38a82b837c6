#pragma once

#include <disjunctive/one_machine/tasks.hh>

#include <vector>

namespace Disjunctive::OneMachine {

struct Arc {
  int before = 0;
  int after = 0;
  bool operator==(const Arc&) const = default;
};

/// The selections of Carlier and Pinson's Proposition 6 (1994, §3.4). Let Jackson's schedule have
/// begun task i by the head of task c. Were c before i, then c, the whole of i and what remains of
/// the tasks more urgent than i would all run between c's head and i's latest end. If they do not
/// fit there, i precedes c. Returns those arcs, in O(n²).
[[nodiscard]] std::vector<Arc> preempted_selections(const Tasks& tasks);

}  // namespace Disjunctive::OneMachine
