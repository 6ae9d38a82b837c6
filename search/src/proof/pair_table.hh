#pragma once

#include <disjunctive/shop_state.hh>

#include <array>
#include <limits>
#include <vector>

#include "proof/chooser.hh"
#include "proof/score_weights.hh"

namespace Disjunctive {

/// A rating for each order of each pair on a machine, laid out for a vector scan. The lower it is,
/// the sooner that order is expected to fail.
struct PairTable {
  /// Rows are padded to a multiple of this.
  static constexpr int lanes = 16;

  /// One machine. The pair at positions `row > column` has the cell `row * stride + column`.
  struct Machine {
    int stride;
    std::vector<float> row_first;
    std::vector<float> column_first;
  };

  /// In place of a lag, where a slot does not precede the next.
  static constexpr float unlinked = -1e20F;

  ScoreWeights weights;
  std::vector<Machine> machines;
  // These are by slot, with `lanes` more at the end.
  /// For heads and for tails: what the pairs that raise the bound have in common.
  std::array<std::vector<float>, 2> bound_ratings;
  std::vector<float> lags_to_next;
  /// One over the mean duration, the unit in which times are compared.
  float scale = 1;
};

struct ScoredBranching {
  /// The score of no choice, and the rating of a pair that needs no order.
  static constexpr float none = std::numeric_limits<float>::max();

  Branching choice = {};
  float score = none;
};

/// The unordered pair of present slots whose two orders are expected to fail soonest, by their
/// ratings and by the room that the windows leave them. O(pairs / lanes).
[[nodiscard]] ScoredBranching best_pair(const PairTable& table, const ShopState& state,
                                        float looseness);

}  // namespace Disjunctive
