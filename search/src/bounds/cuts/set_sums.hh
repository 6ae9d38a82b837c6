#pragma once

#include "bounds/cuts/separator.hh"

namespace Disjunctive {

/// The sums in the basic cut of a set of tasks.
struct SetSums {
  double work = 0;             ///< Σ p
  double pairs = 0;            ///< Σ p p over unordered pairs
  double weighted_starts = 0;  ///< Σ p x

  [[nodiscard]] SetSums with(const Separator& separator, int task) const {
    const double duration = separator.duration(task);
    return {work + duration, pairs + work * duration,
            weighted_starts + duration * separator.start(task)};
  }
  /// How much sooner the set starts, on average, than it could from time 0. The basic cut says
  /// that this, added to the set's least head, is not positive.
  [[nodiscard]] double earliness() const { return (pairs - weighted_starts) / work; }
};

}  // namespace Disjunctive
