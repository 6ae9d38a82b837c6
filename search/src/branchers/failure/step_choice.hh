#pragma once

#include <gecode/kernel.hh>

#include <array>
#include <bit>

#include "branchers/guarded_brancher.hh"
#include "proof/chooser.hh"

namespace Disjunctive {

/// A choice of the failure-directed brancher, with what is needed to rate its alternatives.
struct RatedStep {
  enum class Rating { none, pair, split };

  Branching branching;
  Rating rating = Rating::none;
  int split = -1;  ///< its place among its task's `RatedSplits`
  int depth = 0;   ///< in rated steps

  [[nodiscard]] Condition alternative(unsigned number) const {
    return number == 0 ? branching.first : branching.first.negated();
  }
};

class StepChoice : public Gecode::Choice {
 public:
  StepChoice(const Gecode::Brancher& brancher, const RatedStep& chosen)
      : Choice(brancher, 2), step(chosen) {}

  void archive(Gecode::Archive& archive) const override {
    Choice::archive(archive);
    archive << static_cast<int>(ChoiceKind::step);
    for (const int word : std::bit_cast<Words>(step)) archive << word;
  }
  [[nodiscard]] static RatedStep read(Gecode::Archive& archive) {
    Words words{};
    for (int& word : words) archive >> word;
    return std::bit_cast<RatedStep>(words);
  }

  RatedStep step;

 private:
  using Words = std::array<int, sizeof(RatedStep) / sizeof(int)>;
};

}  // namespace Disjunctive
