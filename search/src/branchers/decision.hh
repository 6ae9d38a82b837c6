#pragma once

#include <vector>

#include "proof/condition.hh"

namespace Disjunctive {

using Alternative = std::vector<Condition>;

/// How a node is divided: each of its solutions meets the conditions of exactly one alternative.
struct Decision {
  /// None if the node has no solution.
  std::vector<Alternative> alternatives = {};
  /// There are two alternatives, and the very first condition holds in one and fails in the other.
  /// It then serves as a no-good literal.
  bool binary = false;

  /// For an open pair: `first` before `second`, or else the other way round.
  [[nodiscard]] static Decision order(int first, int second) {
    return {{{Condition::before(first, second)}, {Condition::before(second, first)}}, true};
  }
  /// `task` starts by `time`, or else after it.
  [[nodiscard]] static Decision split(int task, Time time) {
    return {{{Condition::at_most(task, time)}, {Condition::at_least(task, time + 1)}}, true};
  }
};

}  // namespace Disjunctive
