#pragma once

#include <disjunctive/setup_times.hh>
#include <disjunctive/time.hh>

#include <array>
#include <span>
#include <vector>

namespace Disjunctive {

/// What the setups of one resource imply for any two of its tasks, neighbours or not.
struct SetupGaps {
  struct Member {
    int task;
    int family;
    int least_duration;
  };

  SetupGaps() = default;
  /// No task starts before `earliest`. Quadratic memory in the number of families.
  SetupGaps(const SetupTimes& times, int resource, std::span<const Member> members, Time earliest);

  [[nodiscard]] bool empty() const { return kinds == 0; }

  /// The families on this resource are numbered from 0, as its *kinds*.
  int kinds = 0;
  std::vector<int> kind_of;  ///< by position
  /// `gaps[0][a * kinds + b]`: the least time from the end of a task of kind a to the start of a
  /// later one of kind b, over whatever lies between. `gaps[1]` is its transpose.
  std::array<std::vector<int>, 2> gaps;
  int longest = 0;  ///< of the gaps
  /// By direction, then kind: the least gap to another kind.
  std::array<std::vector<int>, 2> exits;
  /// By kind: the least gap to any other task.
  std::vector<int> paddings;
  /// By kind: the earliest start that the initial setups allow.
  std::vector<Time> openings;
  /// Whether the gaps and openings are the setups themselves, so that neighbours need nothing more.
  bool exact = true;
};

}  // namespace Disjunctive
