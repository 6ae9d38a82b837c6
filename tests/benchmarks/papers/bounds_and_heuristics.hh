#pragma once

namespace Disjunctive::Benchmarks {

/// Prints the tables of docs/bounds.md.
void print_bounds_and_heuristics();

}  // namespace Disjunctive::Benchmarks
