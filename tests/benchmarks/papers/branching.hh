#pragma once

namespace Disjunctive::Benchmarks {

/// Each scheme's proof that ft10 has no schedule of 929.
void print_refutations();
/// Carlier and Pinson's lower bounds.
void print_destructive_bounds();
/// Each paper's table of search trees.
void print_carlier_pinson();
void print_block();
void print_edge_finder();

}  // namespace Disjunctive::Benchmarks
