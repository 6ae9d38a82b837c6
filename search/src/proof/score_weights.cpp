#include "proof/score_weights.hh"

#include <algorithm>

namespace Disjunctive {
namespace {

constexpr ScoreWeights for_job_shops{
    .room = {0.208F, 0.056F},
    .room_offset = 0.422F,
    .slack = 0.299F,
    .push = {-0.36F, 0.123F},
    .push_offset = 0.264F,
    .own_slack = 0.12F,
    .own_slack_offset = 3.03F,
    .duration = {-0.07F, -0.035F},
    .chain = {-0.046F, -0.027F},
    .push_per_chain = 0.167F,
    .chain_reach = 0.804F,
    .total_duration = -0.306F,
    .shorter_duration = -0.053F,
    .size = 3.4F,
    .size_exponent = 0.064F,
    .size_offset = 0.23F,
    .depth_memory = 19.9F,
    .context = 1.26F,
    .bound_rate = 0.038F,
    .first_visits = 7.08F,
    .max_visits = 76.9F,
    .kept_by_fading = 0.919F,
};

constexpr ScoreWeights for_other_shops{
    .room = {0.24F, 0},
    .room_offset = 0.35F,
    .slack = 0.19F,
    .push = {-0.18F, 0},
    .push_offset = 0.5F,
    .duration = {},
    .chain = {},
    .total_duration = -0.21F,
    .shorter_duration = -0.084F,
    .size = 1.7F,
    .size_exponent = 0.16F,
    .depth_memory = 100,
    .context = 1.15F,
    .bound_rate = 0.032F,
    .first_visits = 3.5F,
    .max_visits = 70,
    .kept_by_fading = 0.9F,
};

}  // namespace

const ScoreWeights& weights_for(const ShopState& root) {
  const auto links = std::ranges::count_if(root.problem().precedences, [](const Precedence& arc) {
    return arc.after == arc.before + 1;
  });
  return !root.is_general() && 2 * links >= root.size() ? for_job_shops : for_other_shops;
}

}  // namespace Disjunctive
