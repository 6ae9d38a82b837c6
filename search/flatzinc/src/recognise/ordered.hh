#pragma once

#include "facts.hh"

namespace Disjunctive::FlatZinc {

/// What the precedences and the domains say about the order of two tasks. Models leave out the
/// disjunction of two tasks of one job, and the flattener drops those that it can decide.
class Ordered {
 public:
  Ordered(const FlatModel& model, const Facts& facts);

  /// A `weight` with which `use` always ends by `start`; very negative if none is known. It follows
  /// chains of a limited length.
  [[nodiscard]] Time room(const Use& use, int start);
  /// The longest wait that a direct successor of `use` has for it, or 0.
  [[nodiscard]] Time longest_wait(const Use& use) const;

 private:
  const FlatModel& model_;
  const Facts& facts_;
  std::vector<std::vector<Difference>> leaving_;
  /// By start and duration, then by variable.
  std::unordered_map<std::uint64_t, std::unordered_map<int, Time>> rooms_;
};

}  // namespace Disjunctive::FlatZinc
