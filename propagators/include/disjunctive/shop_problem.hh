#pragma once

#include <disjunctive/rules.hh>

#include <vector>

namespace Disjunctive {

/// `start[after] >= start[before] + duration[before] + lag`. A negative lag allows an overlap, or,
/// pointing backwards, limits the wait between two tasks.
struct Precedence {
  int before = 0;
  int after = 0;
  int lag = 0;
};

/// Tasks, numbered from 0, and what ties them together.
struct ShopProblem {
  std::vector<int> durations = {};
  std::vector<Precedence> precedences = {};
  /// The tasks of each unary resource. A task may be on several, or on none. As in Gecode, a task
  /// of zero duration may not lie strictly inside another one on its resource.
  std::vector<std::vector<int>> resources = {};
  /// The earliest start of each task, or empty for none.
  std::vector<int> releases = {};
  /// `makespan >= start[i] + duration[i] + deliveries[i]`. Empty for all zero; never negative.
  std::vector<int> deliveries = {};

  [[nodiscard]] int size() const { return static_cast<int>(durations.size()); }
};

/// How a shop filters its resources. `rules.disjunctions` is always on: it enforces selected arcs.
struct ShopOptions {
  Rules rules = {};
  Algorithm algorithm = Algorithm::automatic;
};

}  // namespace Disjunctive
