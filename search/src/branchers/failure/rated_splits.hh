#pragma once

#include <optional>
#include <vector>

#include "proof/splits.hh"

namespace Disjunctive {

/// What failure-directed search learns (Vilím, Laborie and Shaw 2015): a grid of splits over the
/// root windows, with a rating for each alternative. The lower the rating, the sooner it fails.
class RatedSplits {
 public:
  /// Fits the grid to a root whose windows have shrunk. A new split inherits its neighbour's
  /// ratings.
  void fit(const Windows& root);

  /// The open split whose ratings sum lowest, with its lower-rated alternative first.
  [[nodiscard]] std::optional<Split> best(const Windows& windows) const;

  /// Records what an alternative did at this depth: it failed, or left `log_size` lower by `gain`.
  /// A split that is not on the grid is ignored.
  void rate(const Split& split, bool late, int depth, std::optional<float> gain);

 private:
  struct Ratings {
    int time;
    float of[2];  ///< early, late
    float visits[2];

    [[nodiscard]] float score() const { return of[0] + of[1]; }
  };

  void update_least_score(int task);

  std::vector<std::vector<Ratings>> splits_;  ///< by task, in order of time
  std::vector<float> least_scores_;           ///< by task: lets `best` pass over most of them
  std::vector<float> depth_means_;
  Time step_ = 0;
};

}  // namespace Disjunctive
