#pragma once

namespace Disjunctive::FlatZinc {

/// Replaces the entries of Gecode's registry that give wrong answers, hang or are missing in
/// Gecode 6.2. docs/minizinc.md lists them.
void register_corrections();

/// The part of that for floats.
void register_float_corrections();

}  // namespace Disjunctive::FlatZinc
