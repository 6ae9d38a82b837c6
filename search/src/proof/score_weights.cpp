#include "proof/score_weights.hh"

#include <algorithm>

namespace Disjunctive {
namespace {

constexpr ScoreWeights for_job_shops{
    .room = {0.213F, 0.04F},
    .room_offset = 0.266F,
    .slack = 0.293F,
    .push = {-0.359F, 0.101F},
    .push_offset = 0.337F,
    .own_slack = 0.098F,
    .own_slack_offset = 3.21F,
    .duration = {-0.088F, -0.01F},
    .chain = {-0.031F, -0.0087F},
    .push_per_chain = 0.142F,
    .chain_reach = 0.459F,
    .total_duration = -0.232F,
    .shorter_duration = -0.07F,
    .size = 2.25F,
    .size_exponent = 0.097F,
    .size_offset = 0.281F,
    .depth_memory = 28.5F,
    .context = 1.13F,
    .bound_rate = 0.063F,
    .first_visits = 4.14F,
    .max_visits = 69.8F,
    .kept_by_fading = 0.895F,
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
