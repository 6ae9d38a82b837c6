#pragma once

// Part of the library Disjunctive::FlatZinc, which needs Gecode's FlatZinc library.

namespace Disjunctive {

/// Adds our constraints to `Gecode::FlatZinc::registry()`. Call it before parsing, and while no
/// other thread uses the registry; further calls change nothing.
///
/// - `disjunctive_unary(start, duration, present)`, which our MiniZinc library produces: the tasks
///   that are present do not overlap, and one of zero duration does not lie strictly inside
///   another. Durations may be variables, and are not negative.
/// - `gecode_schedule_unary` and `gecode_schedule_unary_optional`, replacing Gecode's own.
///
/// A variable may occur twice or be unbounded; every task ends by `Gecode::Int::Limits::max`.
/// It also adds `int_pow`, and replaces those of Gecode's constraints that docs/minizinc.md lists
/// as faulty.
void register_flatzinc();

/// The whole of `fzn-disjunctive`: Gecode's FlatZinc interpreter and its options, with our
/// constraints, the model's machines as one `shop`, and `ShopSearch` under `-f`. Returns the exit
/// status: 0 for any answer, 2 for bad input or usage. SIGINT and SIGTERM end the search with its
/// best solution.
int run_flatzinc(int argc, char** argv);

}  // namespace Disjunctive
