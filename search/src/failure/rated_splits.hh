#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "failure/splits.hh"

namespace Disjunctive {

/// What failure-directed search learns (Vilím, Laborie and Shaw 2015): a grid of splits over the
/// root windows, with a rating for each alternative. The lower the rating, the sooner it fails.
class RatedSplits {
 public:
  /// Fits the grid to a root whose windows have shrunk. A new split inherits its neighbour's
  /// ratings. Renumbers the splits.
  void fit(const Windows& root);

  /// The open split whose ratings sum lowest, with its lower-rated alternative first.
  [[nodiscard]] std::optional<Split> best(const Windows& windows) const;

  /// Records what an alternative did at this depth: it failed, or left `log_size` lower by `gain`.
  /// A split from before the last `fit` is ignored.
  void rate(const Split& split, bool late, int depth, std::optional<float> gain);

 private:
  struct Ratings {
    int task;
    int time;
    float of[2];  ///< early, late
    float visits[2];
    int place;  ///< in `ranking_`
  };
  /// Open while both of the task's bounds are below these values.
  struct Entry {
    int task;
    std::int32_t closing[2];
    int split;
    float score;
  };

  std::vector<Ratings> splits_;  ///< by task, then time
  std::vector<Entry> ranking_;   ///< by score
  std::vector<float> depth_means_;
  Time step_ = 0;
};

}  // namespace Disjunctive
