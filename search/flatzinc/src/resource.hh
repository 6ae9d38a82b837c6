#pragma once

#include <gecode/flatzinc.hh>

namespace Disjunctive::FlatZinc {

/// The tasks of one unary constraint in a FlatZinc model, without those known to be absent.
struct Resource {
  Gecode::IntVarArgs start;
  Gecode::IntVarArgs duration;
  Gecode::BoolVarArgs present;

  /// Whether each task is present and has a fixed duration.
  [[nodiscard]] bool fixed() const { return duration.assigned() && present.assigned(); }
};

}  // namespace Disjunctive::FlatZinc
