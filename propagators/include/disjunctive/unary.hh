#pragma once

#include <disjunctive/rules.hh>

#include <gecode/int.hh>

// The six signatures of `Gecode::unary`, with its solutions and its exceptions: for any two tasks
// that are present, one ends by the time the other starts. Call them as `Disjunctive::unary`, since
// argument-dependent lookup finds Gecode's as well.
//
// Every `IntPropLevel` runs all the rules, so bounds are never looser than Gecode's with
// `IPL_ADVANCED`. See `UnaryOptions` for what `IPL_BASIC` and `IPL_DOM` add.

namespace Disjunctive {

/// What each signature takes in place of an `IntPropLevel`, for a finer choice.
struct UnaryOptions {
  Rules rules = {};
  Algorithm algorithm = Algorithm::automatic;
  /// Also removes the inner values of a domain at which a task would run while another one surely
  /// does. An explicit `IPL_BASIC` flag sets this.
  bool time_tabling = false;
  /// If all tasks are mandatory and of duration 1, also posts a domain-consistent `distinct`.
  /// `IPL_DOM` sets this.
  bool distinct = false;
  /// Empty, or a variable for each pair of tasks i < j, in the order (0,1), (0,2), … (1,2), …. If
  /// both are present, 1 makes i end by the start of j, and 0 makes j end by the start of i. They
  /// are read and fixed. Any other size throws `Gecode::Int::ArgumentSizeMismatch`.
  Gecode::BoolVarArgs order = {};
};

/// Setup times by family, between tasks that are neighbours on the resource.
struct UnarySetups {
  /// Each task's family, from 0.
  Gecode::IntArgs family;
  /// A square matrix, row by row: the least gap from a task of the row's family to the next task,
  /// of the column's. The triangle inequality need not hold.
  Gecode::IntArgs times;
  /// Empty, or for each family the earliest start of the resource's first task; 0 for no limit.
  Gecode::IntArgs initial = {};
};

/// Tasks of fixed duration. Throws `Gecode::Int::ArgumentSame` if an unassigned start occurs twice,
/// `ArgumentSizeMismatch` if the arrays differ in size, and `OutOfLimits` for a negative duration
/// or an end past `Int::Limits`.
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const UnaryOptions& options);

/// The same for optional tasks: task i takes part only if `present[i]` is 1.
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const Gecode::BoolVarArgs& present, Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const Gecode::BoolVarArgs& present, const UnaryOptions& options);

/// Tasks of positive duration with setup times, which Gecode's `unary` does not have. A propagation
/// takes quadratic time. Also throws `OutOfLimits` for a zero duration, a negative time or a family
/// outside the matrix, and `ArgumentSizeMismatch` for a matrix that is not square.
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const UnarySetups& setups);
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntArgs& duration,
           const Gecode::BoolVarArgs& present, const UnarySetups& setups);

/// Tasks with one variable and one fixed value: start and duration for `TT_FIXP`, end and start for
/// `TT_FIXS`, start and end for `TT_FIXE`. As in Gecode, nothing keeps an end after its start.
void unary(Gecode::Home home, const Gecode::TaskTypeArgs& type, const Gecode::IntVarArgs& flexible,
           const Gecode::IntArgs& fixed, Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::TaskTypeArgs& type, const Gecode::IntVarArgs& flexible,
           const Gecode::IntArgs& fixed, const UnaryOptions& options);

/// The same for optional tasks.
void unary(Gecode::Home home, const Gecode::TaskTypeArgs& type, const Gecode::IntVarArgs& flexible,
           const Gecode::IntArgs& fixed, const Gecode::BoolVarArgs& present,
           Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::TaskTypeArgs& type, const Gecode::IntVarArgs& flexible,
           const Gecode::IntArgs& fixed, const Gecode::BoolVarArgs& present,
           const UnaryOptions& options);

/// Tasks of variable duration, which is made non-negative. As with Gecode, the caller must post
/// `start[i] + duration[i] == end[i]`.
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntVarArgs& duration,
           const Gecode::IntVarArgs& end, Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntVarArgs& duration,
           const Gecode::IntVarArgs& end, const UnaryOptions& options);

/// The same for optional tasks.
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntVarArgs& duration,
           const Gecode::IntVarArgs& end, const Gecode::BoolVarArgs& present,
           Gecode::IntPropLevel level = Gecode::IPL_DEF);
void unary(Gecode::Home home, const Gecode::IntVarArgs& start, const Gecode::IntVarArgs& duration,
           const Gecode::IntVarArgs& end, const Gecode::BoolVarArgs& present,
           const UnaryOptions& options);

}  // namespace Disjunctive
