#pragma once

#include "facts.hh"

namespace Disjunctive::FlatZinc {

/// If both tasks are present, one of them ends by the time the other starts. Both take time.
struct Disjunction {
  Use one;
  Use other;
  /// The calls that say no more than this, once all disjunctions that list them are enforced.
  std::vector<int> calls = {};
};

/// Finds two opposite differences in a clause, or under the two values of a selector. Up to two
/// more literals of a clause are the tasks' presences, and one that compares two variables gives a
/// disjunction for each value that they share. Near-linear time.
[[nodiscard]] std::vector<Disjunction> find_disjunctions(FlatModel& model, const Facts& facts);

}  // namespace Disjunctive::FlatZinc
