#pragma once

#include "disjunctions.hh"

namespace Disjunctive::FlatZinc {

/// Resources that follow from pairwise disjunctions.
struct Cliques {
  /// As an entry of `enforcer`: one of the model's own resources.
  static constexpr int declared = -2;

  std::vector<Resource> resources;
  /// For each disjunction, a resource that implies it even if setups bind only neighbours, or
  /// `declared`, or `none`.
  std::vector<int> enforcer;
};

/// Covers greedily the disjunctions that repeat no resource of `model`. The effort is limited to a
/// multiple of their number, and what is left then has no enforcer.
[[nodiscard]] Cliques gather_cliques(const std::vector<Disjunction>& disjunctions,
                                     const FlatModel& model, const Facts& facts);

}  // namespace Disjunctive::FlatZinc
