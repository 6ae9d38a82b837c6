#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/shop_problem.hh>

#include <optional>
#include <string>

namespace Disjunctive::Compare {

/// The signature of `unary` that a model uses.
enum class Form {
  fixed,
  optional,  ///< every third task also has an optional twin, with the same window and duration
  variable,  ///< each task may last up to a quarter longer, plus one
};

/// Find a schedule of `problem` with a makespan of at most `horizon`, or show that there is none.
struct Workload {
  std::string name;
  ShopProblem problem;  ///< with releases and deliveries
  int horizon = 0;
  Form form = Form::fixed;
  /// Failure-directed search with restarts; otherwise, the earliest task starts at once or later.
  bool failure_directed = false;
  /// Without failure-directed search: the smallest domain is halved instead.
  bool halving = false;
};

/// Without `horizon`, the question is whether the shifting bottleneck's schedule can be beaten.
[[nodiscard]] Workload job_shop_workload(const Instance& instance, std::optional<int> horizon);

/// One feasible machine. Durations are 1 to 99, and each window reaches up to `overlap` mean
/// durations to either side of a hidden schedule, in which the machine is idle a tenth of the time.
[[nodiscard]] Workload generated_workload(int tasks, int overlap, unsigned seed);

}  // namespace Disjunctive::Compare
