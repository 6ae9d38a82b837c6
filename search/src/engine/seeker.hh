#pragma once

#include <memory>
#include <optional>

#include "engine/team.hh"
#include "improve/neighbourhoods/first_schedule.hh"
#include "improve/neighbourhoods/neighbourhoods.hh"

namespace Disjunctive {

/// One thread's search for better solutions. It takes turns at local search on the surrogate, and
/// at dives or neighbourhoods in the model. Local search gets most of the work while the model
/// accepts what it proposes.
class Seeker {
 public:
  /// Keeps both references.
  Seeker(Team& team, NodeModel& model, int thread, double node_work);

  /// Does about `work`, or one indivisible thing. Returns the work done.
  double run(double work);
  /// Reports a solution of the model, from any activity.
  void report(const Solution& solution);
  /// Whether a proof under the root's own horizon is safe to begin.
  [[nodiscard]] bool is_ready_for_proofs() const;

 private:
  double search_locally(double work);
  void change_polished();
  double search_in_model();
  [[nodiscard]] double local_share() const;
  [[nodiscard]] Neighbourhoods& neighbourhoods();

  Team& team_;
  NodeModel& model_;
  const std::uint64_t seed_;
  const double node_work_;
  std::unique_ptr<LocalWorker> local_;
  std::optional<FirstSchedule> dives_;
  std::optional<Neighbourhoods> neighbourhoods_;
  /// A running mean of the proposals that led to a better solution.
  double trust_ = 0.5;
  /// How far local search is ahead of its share of the work.
  double local_lead_ = 0;
};

}  // namespace Disjunctive
