#pragma once

#include <optional>
#include <vector>

#include "proof/chooser.hh"
#include "proof/looseness.hh"
#include "proof/pair_ratings.hh"

namespace Disjunctive {

/// Failure-directed search (Vilím, Laborie and Shaw 2015) on pairs and modes, in one tree. Several
/// on one thread may share their ratings.
class RatedChooser : public Chooser {
 public:
  /// Keeps the reference.
  RatedChooser(const ShopState& root, PairRatings& ratings)
      : ratings_(ratings), blame_(root.slots()) {}

  [[nodiscard]] std::optional<Branching> choose(const ShopState& state) override;
  [[nodiscard]] std::optional<Branching> preview(const ShopState& state) const override;
  void learn(const Branching& choice, bool second, int depth, const ShopState* outcome) override;
  void jump(const ShopState& state, int restarts) override;
  [[nodiscard]] std::optional<Branching> choose_time(const ShopState& state) override {
    return halve_window(state, blame_);
  }

 private:
  PairRatings& ratings_;
  Blame blame_;  ///< of choices of time alone
  Looseness looseness_;
  std::vector<float> mean_score_at_depth_;
  float log_size_ = 0;  ///< of the last state seen
  int restarts_ = 0;
};

}  // namespace Disjunctive
