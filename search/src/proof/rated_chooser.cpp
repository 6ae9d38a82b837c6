#include "proof/rated_chooser.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "proof/splits.hh"

namespace Disjunctive {
namespace {

float log_size_of(const ShopState& state, const PairRatings& ratings) {
  const float offset = std::max(1.0F, ratings.weights().size_offset * ratings.mean_duration() / 2);
  if (!state.is_general()) return log_size({state.bounds(), state.problem().durations}, offset);
  float size = 0;
  for (int slot = 0; slot < state.slots(); ++slot) {
    if (state.presence(slot) == Presence::open) size += 1;
    if (slot >= state.size() || state.presence(slot) == Presence::absent) continue;
    size += rough_log2(
        static_cast<float>(state.latest_start(slot) - state.earliest_start(slot)) / 2 + offset);
  }
  return size;
}

}  // namespace

std::optional<Branching> RatedChooser::choose(const ShopState& state) {
  looseness_.note(log_size_);
  std::optional<Branching> choice = ratings_.choose(state, looseness_.of(log_size_));
  if (choice) choice->log_size = log_size_;
  return choice;
}

std::optional<Branching> RatedChooser::preview(const ShopState& state) const {
  return ratings_.choose(state, looseness_.of(log_size_of(state, ratings_)));
}

/// An alternative that fails scores 0, any other more than 1: the less it prunes, the more. It is
/// rated by how it compares with others at its depth.
void RatedChooser::learn(const Branching& choice, bool second, int depth,
                         const ShopState* outcome) {
  if (choice.first.is_on_time()) {
    if (outcome == nullptr) blame_.add(choice.first);
    return;
  }
  const ScoreWeights& weights = ratings_.weights();
  float score = 0;
  if (outcome != nullptr) {
    log_size_ = log_size_of(*outcome, ratings_);
    score = 1 + weights.size *
                    std::exp2(weights.size_exponent * std::min(0.0F, log_size_ - choice.log_size));
  }
  if (depth >= std::ssize(mean_score_at_depth_)) mean_score_at_depth_.resize(depth + 1, 1);
  float& mean = mean_score_at_depth_[depth];
  mean += (score - mean) / weights.depth_memory;
  ratings_.rate(choice, second, score - (mean - 1));
}

void RatedChooser::jump(const ShopState& state, int restarts) {
  if (std::exchange(restarts_, restarts) != restarts) ratings_.fade();
  log_size_ = log_size_of(state, ratings_);
}

}  // namespace Disjunctive
