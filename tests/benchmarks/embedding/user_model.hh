#pragma once

#include <disjunctive/instance.hh>

#include <cstdint>
#include <optional>

namespace Disjunctive::Benchmarks {

enum class NoWait { off, as_constraints, as_max_waits };

/// What a user adds to a plain job shop, in a Gecode model of their own.
struct Extras {
  /// Minimises weighted tardiness, with each job due at this percentage of its length. Zero
  /// minimises the makespan.
  int due_percent = 0;
  NoWait no_wait = NoWait::off;
  /// At most this many operations run at once, by `Gecode::cumulative`. Zero for no limit.
  int crew = 0;
  /// The variables reach to near `Gecode::Int::Limits`, rather than to the sum of all durations.
  bool wide = false;
};

struct Limits {
  double seconds = 0;
  std::uint64_t seed = 1;
  bool first_schedule_only = false;
};

struct Outcome {
  std::optional<Time> cost;
  Time bound = 0;
  bool proved = false;
  double seconds = 0;  ///< posting included
};

/// Posts the model and runs `ShopSearch` on one thread.
[[nodiscard]] Outcome search_user_model(const Instance& instance, const Extras& extras,
                                        const Limits& limits);

/// Runs `solve` on one thread.
[[nodiscard]] Outcome solve_instance(const Instance& instance, const Limits& limits);

}  // namespace Disjunctive::Benchmarks
