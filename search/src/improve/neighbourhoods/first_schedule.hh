#pragma once

#include <disjunctive/shop_state.hh>

#include <vector>

#include "proof/find_schedule.hh"
#include "support/random.hh"

namespace Disjunctive {

/// The time that all tasks take one after another, with their setups and lags.
[[nodiscard]] Time serial_length(const ShopState& root);

/// Dives for a first schedule where dispatching alone finds none: under maximum waits, deadlines or
/// side constraints. They take turns at starting whole jobs, at starting tasks in time order, and
/// at ordering conflicts, each with a few more failures than the last.
///
/// A cycle through a side constraint creeps over the whole horizon before it fails. So dives begin
/// under a short horizon, and the longer it is, the less often they try it.
class FirstSchedule {
 public:
  /// Keeps both references. `root` is propagated.
  FirstSchedule(const ShopState& root, NodeModel& model, std::uint64_t seed);

  /// One dive. `exhausted` means that there is no schedule up to `cost_limit` at all.
  [[nodiscard]] FindResult dive(Time cost_limit, const Stop& stop);
  /// Whether a search under the root's own horizon is by now the better bet.
  [[nodiscard]] bool has_tried_enough() const;

 private:
  [[nodiscard]] Time horizon_at(int level) const;
  [[nodiscard]] std::vector<std::vector<int>> urgent_jobs_first(const ShopState& state);

  const ShopState& root_;
  NodeModel& model_;
  Random random_;
  Time last_release_;
  Time length_;
  int lowest_level_ = 0;  ///< the horizons below it have no schedule
  int dives_ = 0;
};

}  // namespace Disjunctive
