#pragma once

#include <optional>
#include <vector>

#include "improve/general/walk.hh"

namespace Disjunctive::LocalSearch {

/// Simulated annealing, for what estimates cannot judge: sums, deadlines and downtime. Each step
/// draws a task that costs or is overdue, makes one move on its critical path, and computes the
/// true ends. A missed deadline is a heavy cost.
class Annealing : public Walk {
 public:
  Annealing(Lineup& lineup, Random& random);

  void start(std::int64_t patience, bool fresh) override;
  void step() override;

 private:
  void settle(Time cost, Time excess);
  [[nodiscard]] double energy_of(Time cost, Time excess) const;
  [[nodiscard]] std::optional<Insertion> draw_move();
  [[nodiscard]] Insertion draw_transfer(int task);

  double unit_;  ///< the cost of delaying a job by a mean duration
  double penalty_;
  double temperature_ = 0;
  double cooling_ = 1;
  /// Of the lineup between steps.
  std::vector<Time> ends_;
  Time cost_ = 0;
  Time excess_ = 0;
  int draws_left_ = 0;         ///< from the path in hand
  std::vector<int> culprits_;  ///< the tasks whose end costs something
};

}  // namespace Disjunctive::LocalSearch
