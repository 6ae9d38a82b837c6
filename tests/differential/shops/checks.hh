#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <optional>
#include <string>

#include "proof/trace.hh"
#include "support/cost.hh"
#include "support/draw.hh"
#include "support/solution.hh"

namespace Disjunctive::Testing {

/// A shop, and a makespan that one of its schedules is known to have.
struct KnownShop {
  Instance instance;
  Time makespan;
  /// If so, each search must find that makespan and prove it. Otherwise searches are cut short, and
  /// must only not refute it.
  bool is_optimum;

  /// What is wrong with a search's result, if anything.
  [[nodiscard]] std::string judge(const Result& result) const;
};

/// The optimum by a model of stock Gecode parts alone.
[[nodiscard]] Time optimum_by_gecode(const Instance& instance);

struct TreeResult {
  std::optional<Solution> best;
  Time lower_bound = -unlimited_cost;
};

/// The tree search without local search, which could hide a wrong refutation. Provers take turns of
/// a few nodes, as threads might, and restart after very few failures. Zero is no `node_limit`.
[[nodiscard]] TreeResult search_tree_alone(const ShopState& root, const Cost& cost, Time target,
                                           std::uint64_t node_limit, Draw& draw,
                                           const CertificateSink& certificate = {});

struct CertifiedResult {
  TreeResult tree;
  std::string fault = {};  ///< what the checker says against its lower bound
};

/// The same for the makespan of a plain shop, with a certificate.
[[nodiscard]] CertifiedResult certify_tree_alone(const Instance& instance, Time target,
                                                 std::uint64_t node_limit, Draw& draw);
/// Empty if the checker accepts it.
[[nodiscard]] std::string certificate_fault(const Instance& instance,
                                            const std::string& certificate);

// Each check returns the configuration that went wrong and how, or nothing.

/// Every brancher, with drawn propagation, global operations and engine settings.
[[nodiscard]] std::string check_branchers(const KnownShop& shop, Draw& draw);
/// `solve`, and its tree search alone, with their certificates.
[[nodiscard]] std::string check_solver(const KnownShop& shop, Draw& draw);
[[nodiscard]] std::string check_bounds_and_heuristics(const KnownShop& shop, Draw& draw);
/// Draws a shop with any features and objective, and searches it in every way that takes those.
[[nodiscard]] std::string check_real_shop(Draw& draw, int operations);

}  // namespace Disjunctive::Testing
