#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "engine/seeker.hh"
#include "engine/team.hh"
#include "proof/prover.hh"
#include "proof/tree_size.hh"

namespace Disjunctive {

/// One thread of the search. It takes turns at seeking solutions, the closing proof and the rising
/// bound, in slices of counted work, and gives most to whatever looks likely to pay.
class Worker {
 public:
  /// Keeps both references.
  Worker(Team& team, NodeModel& model, int thread);

  /// One turn, of 0.2–2 ms unless something indivisible takes longer.
  void take_turn();
  /// Of all turns so far, in nodes of the tree search that would take as long.
  [[nodiscard]] double effort() const { return work_ / node_work_; }

  /// Takes a solution from another process.
  void report(const Solution& solution) { seeker_.report(solution); }
  void give_back_subtrees();
  /// What it has learnt about choices, as `Team::first_ratings` takes it.
  [[nodiscard]] std::vector<float> ratings() const;
  /// A guess at the share of the closing proof that is done. Most calls cost nothing and give
  /// nothing: guesses take a hundredth of the work.
  [[nodiscard]] std::optional<double> estimate_share_done();

 private:
  enum Activity { seeking, closing, rising };

  struct TreeSearch {
    TreeSearch(Team& team, NodeModel& model, int thread);
    std::optional<PairRatings> ratings;  ///< none if the pairs are too many
    std::array<std::unique_ptr<Chooser>, 2> choosers;
    Prover closing;
    Prover rising;
    TreeSize size;  ///< of the closing proof
  };

  /// By `Activity`: its share of the work from now on.
  [[nodiscard]] std::array<double, 3> shares() const;
  /// Returns the work done, in units of about a nanosecond, without the model's.
  double prove(Activity activity, double work);
  double refute_by_propagation();
  /// For when there is no subtree to take.
  double bide_time();

  Team& team_;
  NodeModel& model_;
  const int thread_;
  const double node_work_;
  Seeker seeker_;
  std::optional<TreeSearch> tree_;
  /// Stride scheduling: the activity whose clock is furthest behind goes next, and a clock runs
  /// slower the larger its share.
  std::array<double, 3> clocks_;
  /// What the model adds to a node, as a factor.
  double slowdown_ = 1;
  bool owes_first_bound_;
  Time target_;
  double work_ = 0;
  double work_at_last_schedule_ = 0;
  double work_at_next_estimate_ = 0;
};

}  // namespace Disjunctive
