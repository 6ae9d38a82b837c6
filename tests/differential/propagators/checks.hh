#pragma once

#include <string>

#include "support/draw.hh"

// Each check draws one case, and returns what went wrong with it, or an empty string. They run on
// the vector target that is in use.

namespace Disjunctive::Testing {

/// One pass of random rules on up to 8 tasks, by every algorithm and lane width, equals the
/// definition over all subsets.
[[nodiscard]] std::string check_rules(Draw& draw, int tasks);

/// Every algorithm and lane width makes the same passes, up to the fixpoint.
[[nodiscard]] std::string check_algorithms(Draw& draw, int tasks);

/// Jackson's schedule is a preemptive schedule with the bound of its definition; Proposition 6
/// selects the arcs of its definition, and every feasible sequence has them. Up to 6 tasks.
[[nodiscard]] std::string check_jackson(Draw& draw, int tasks);

/// A random signature of `unary`, with random options, has the solutions of the definition; so has
/// Gecode's. Up to 4 tasks.
[[nodiscard]] std::string check_solutions(Draw& draw, int tasks);

/// Along a random dive, `unary` is never looser than Gecode's, stops only at its fixpoint, which is
/// the same by every algorithm, and keeps a schedule that is known to exist.
[[nodiscard]] std::string check_dive(Draw& draw, int tasks);

}  // namespace Disjunctive::Testing
