#pragma once

#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <optional>
#include <span>

namespace Disjunctive {

enum class Verdict { feasible, infeasible, stopped };

/// Whether a job shop has a schedule within `makespan`, if only `machines` are limited to one task
/// at a time.
[[nodiscard]] Verdict try_machines(const ShopProblem& shop, std::span<const int> machines,
                                   Time makespan, const Stop& stop);

/// The same after Gharbi and Labidi's adjustment (§3): the subproblem also gets the heads, tails
/// and precedences that propagation on all the machines finds for that makespan. They are kept
/// from one call to the next.
class AdjustedTrial {
 public:
  /// `shop` must outlive this.
  explicit AdjustedTrial(const ShopProblem& shop) : shop_(shop) {}

  [[nodiscard]] Verdict run(std::span<const int> machines, Time makespan, const Stop& stop);

 private:
  const ShopProblem& shop_;
  std::optional<Time> adjusted_for_;
  ShopProblem adjusted_;
};

}  // namespace Disjunctive
