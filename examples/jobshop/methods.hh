#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>
#include <disjunctive/stop.hh>

#include <functional>
#include <optional>
#include <string>

#include "settings.hh"

namespace Jobshop {

/// What each method works on.
struct Run {
  const Disjunctive::Instance& instance;
  const Settings& settings;
  const std::optional<Disjunctive::Schedule>& initial;  ///< has passed `check`
  Disjunctive::Stop stop = {};
  /// Takes each schedule, bound and count, the final ones included. A bound counts only with the
  /// run's `objective` in the result.
  std::function<void(const Disjunctive::Result&)> report = {};
  /// Takes guesses at the share of a refutation that is done; empty if nobody would see them.
  std::function<void(double)> show_share_done = {};
};

/// A bound on the objective, in near-linear time.
[[nodiscard]] Disjunctive::Time quick_bound(const Run& run);

/// Runs the method that the settings name, as often as `-mode time` asks. Returns lines of
/// statistics for the summary.
[[nodiscard]] std::string run_method(const Run& run);

/// The same for one run of the default solver.
[[nodiscard]] std::string run_solver(const Run& run);

/// The same for one search by Gecode's engines on the job-shop Space.
[[nodiscard]] std::string run_tree_search(const Run& run);

/// Shows that search in Gist, until its window is closed.
void run_gist(const Run& run);

}  // namespace Jobshop
