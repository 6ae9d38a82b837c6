#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/rules.hh>

#include <cstdint>
#include <string>
#include <vector>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// The arrays behind a `OneMachine::Tasks`.
struct Machine {
  std::vector<Time> head = {};
  std::vector<Time> duration = {};
  std::vector<Time> tail = {};
  Time horizon = 0;
  std::vector<Time> head_to_end = {};
  std::vector<Time> tail_to_start = {};
  std::vector<std::uint8_t> optional = {};
  std::vector<std::uint64_t> successors = {};
  std::vector<std::uint64_t> predecessors = {};

  [[nodiscard]] OneMachine::Tasks tasks() const;
  void add_arc(int before, int after);
  /// Takes over higher heads and tails, except for optional tasks. Returns whether some rose and
  /// every task still fits its window.
  bool tighten(const std::vector<Time>& new_heads, const std::vector<Time>& new_tails);
};

/// Windows around a schedule, so that most machines are feasible and tight; with ties and zeros,
/// and now and then optional tasks, variable durations, arcs, and times that fill the lanes.
[[nodiscard]] Machine random_machine(Draw& draw, int size);

[[nodiscard]] Rules random_rules(Draw& draw);

[[nodiscard]] std::string describe(const Machine& machine);
[[nodiscard]] std::string describe(const Rules& rules);

/// The numbers from 0 to `size` - 1, shuffled.
[[nodiscard]] std::vector<int> draw_permutation(Draw& draw, int size);

}  // namespace Disjunctive::Testing
