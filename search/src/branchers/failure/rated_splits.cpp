#include "branchers/failure/rated_splits.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace Disjunctive {
namespace {

constexpr double step_in_mean_durations = 0.7;
constexpr Time max_splits_per_task = 32;
constexpr float max_split_visits = 100;
constexpr float initial_rating = 0.5F;
constexpr float no_score = std::numeric_limits<float>::infinity();

Time grid_step(const Windows& root) {
  Time work = 0;
  Time slack = 0;
  for (int task = 0; task < root.size(); ++task) {
    work += root.durations[task];
    slack += root.slack(task);
  }
  const Time tasks = std::max(1, root.size());
  auto step = std::max<Time>(1, std::llround(step_in_mean_durations * static_cast<double>(work) /
                                             static_cast<double>(tasks)));
  while (slack / step > max_splits_per_task * tasks) step *= 2;
  return step;
}

}  // namespace

void RatedSplits::fit(const Windows& root) {
  const Time step = grid_step(root);
  splits_.resize(root.size());
  least_scores_.resize(root.size());
  for (int task = 0; task < root.size(); ++task) {
    std::vector<Ratings>& splits = splits_[task];
    const Time earliest = root.earliest_start(task);
    const Time slack = root.slack(task);
    if (step == step_) {
      std::erase_if(splits, [&](const Ratings& split) {
        return split.time <= earliest || split.time > earliest + slack;
      });
    } else {
      const std::vector<Ratings> old = std::exchange(splits, {});
      auto next = old.begin();
      const Time count = slack <= 0 ? 0 : std::max<Time>(1, slack / step);
      for (Time index = 1; index <= count; ++index) {
        const auto time = static_cast<int>(earliest + 1 + (slack - 1) * index / (count + 1));
        splits.push_back({time, {initial_rating, initial_rating}, {0, 0}});
        while (next != old.end() && next->time < time) ++next;
        if (next != old.end()) std::copy_n(next->of, 2, splits.back().of);
      }
    }
    update_least_score(task);
  }
  step_ = step;
}

std::optional<Split> RatedSplits::best(const Windows& windows) const {
  std::optional<Split> chosen;
  float least = no_score;
  for (int task = 0; task < std::ssize(splits_); ++task) {
    if (least_scores_[task] >= least) continue;
    const Time earliest = windows.earliest_start(task);
    const Time latest = windows.latest_start(task);
    for (const Ratings& split : splits_[task]) {
      if (split.score() >= least || split.time <= earliest || split.time > latest) continue;
      least = split.score();
      chosen = {task, split.time, split.of[1] < split.of[0],
                static_cast<int>(&split - splits_[task].data())};
    }
  }
  return chosen;
}

void RatedSplits::rate(const Split& split, bool late, int depth, std::optional<float> gain) {
  if (split.rated < 0 || split.task >= std::ssize(splits_) ||
      split.rated >= std::ssize(splits_[split.task])) {
    return;
  }
  Ratings& ratings = splits_[split.task][split.rated];
  if (ratings.time != split.time) return;

  const float score = gain ? 1 + std::exp2(-0.1F * std::max(0.0F, *gain)) : 0;
  if (depth >= std::ssize(depth_means_)) depth_means_.resize(depth + 1, 1);
  float& mean = depth_means_[depth];
  mean += (score - mean) / max_split_visits;
  float& visits = ratings.visits[late];
  visits = std::min(visits + 1, max_split_visits);
  ratings.of[late] += (score / std::max(mean, 0.01F) - ratings.of[late]) / visits;
  update_least_score(split.task);
}

void RatedSplits::update_least_score(int task) {
  float least = no_score;
  for (const Ratings& split : splits_[task]) least = std::min(least, split.score());
  least_scores_[task] = least;
}

}  // namespace Disjunctive
