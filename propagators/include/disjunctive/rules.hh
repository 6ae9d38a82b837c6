#pragma once

namespace Disjunctive {

/// The deductions made on a unary resource, each for heads and for tails. Overload is always
/// checked. The choice changes how much is pruned, never which assignments are solutions.
struct Rules {
  /// Selection on disjunctions: a task starts after the whole set of those that must precede it.
  bool disjunctions = true;
  /// Selection on ascendant sets: a task that cannot fit before or inside a set follows it.
  bool edge_finding = true;
  /// A task that cannot come last (first) in a set ends before (starts after) one of its members.
  bool not_first_not_last = true;

  bool operator==(const Rules&) const = default;
};

/// How the rules are computed. All reach the same fixpoint.
enum class Algorithm {
  automatic,       ///< `vector` on small resources, `carlier_pinson` past the crossover
  vector,          ///< the SIMD kernel, O(n² / lanes)
  carlier_pinson,  ///< Disj and Adjust, O(n log n)
  brucker,         ///< Select and the primal and dual pairs, O(n²)
};

}  // namespace Disjunctive
