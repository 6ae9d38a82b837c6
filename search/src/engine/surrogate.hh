#pragma once

#include <disjunctive/shop_state.hh>

#include <memory>
#include <optional>
#include <vector>

#include "improve/local_team.hh"

namespace Disjunctive {

/// Local search on as much of a model as it understands, with translations both ways. Unless it is
/// exact, its schedules are only proposals, for the model to try. Thread-safe.
class Surrogate {
 public:
  /// For a problem without optional tasks, negative lags or cycles, whose time begins at zero. It
  /// is exact unless there are maximum waits.
  Surrogate(ShopProblem problem, Cost cost);
  /// For the propagated root of a model with side constraints and a cost like `aim`, in which a
  /// term may be about the makespan. Null if local search cannot take the shop.
  [[nodiscard]] static std::unique_ptr<Surrogate> of_model(const ShopState& root, Cost aim);

  [[nodiscard]] bool is_exact() const { return exact_; }
  [[nodiscard]] LocalTeam& team() { return team_; }
  /// No schedule of the surrogate costs less.
  [[nodiscard]] Time lower_bound() const { return lower_bound_; }

  /// Takes in a solution of the model.
  void offer(const Solution& solution);
  /// A schedule of the team's in the model's terms, but for the cost.
  [[nodiscard]] Solution translate(Solution schedule) const;

 private:
  LocalTeam team_;
  Time lower_bound_;
  bool exact_;
  int tasks_;        ///< of the model; the surrogate may have one more, for the makespan
  Time origin_ = 0;  ///< the model's time at the surrogate's zero
  std::vector<int> mode_slots_;  ///< by the surrogate's mode: the model's slot, in rising order
};

}  // namespace Disjunctive
