#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <optional>
#include <string>

#include "support/draw.hh"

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

// Each check returns the configuration that went wrong and how, or nothing.

/// Every brancher, with drawn propagation, global operations and engine settings.
[[nodiscard]] std::string check_branchers(const KnownShop& shop, Draw& draw);
/// `solve`, and its tree search alone, so that local search cannot hide a wrong refutation.
[[nodiscard]] std::string check_solver(const KnownShop& shop, Draw& draw);
[[nodiscard]] std::string check_bounds_and_heuristics(const KnownShop& shop, Draw& draw);

}  // namespace Disjunctive::Testing
