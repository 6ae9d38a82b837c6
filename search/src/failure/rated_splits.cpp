#include "failure/rated_splits.hh"

#include <algorithm>
#include <cmath>
#include <utility>

namespace Disjunctive {
namespace {

constexpr double step_in_mean_durations = 0.7;
constexpr Time max_splits_per_task = 32;
constexpr float max_visits = 100;
constexpr float initial_rating = 0.5F;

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
  const std::vector<Ratings> old = std::exchange(splits_, {});
  auto known = old.begin();
  for (int task = 0; task < root.size(); ++task) {
    const Time earliest = root.earliest_start(task);
    const Time latest = root.latest_start(task);
    while (known != old.end() && known->task < task) ++known;
    if (step == step_) {
      for (; known != old.end() && known->task == task; ++known) {
        if (earliest < known->time && known->time <= latest) splits_.push_back(*known);
      }
      continue;
    }
    const Time count = latest <= earliest ? 0 : std::max<Time>(1, (latest - earliest) / step);
    for (Time index = 1; index <= count; ++index) {
      const auto time =
          static_cast<int>(earliest + 1 + (latest - earliest - 1) * index / (count + 1));
      Ratings ratings{task, time, {initial_rating, initial_rating}, {0, 0}, 0};
      while (known != old.end() && known->task == task && known->time < time) ++known;
      if (known != old.end() && known->task == task) std::copy_n(known->of, 2, ratings.of);
      splits_.push_back(ratings);
    }
  }
  step_ = step;

  ranking_.clear();
  for (const Ratings& split : splits_) {
    const auto negated_end = static_cast<int>(1 - Time{split.time} - root.durations[split.task]);
    ranking_.push_back({split.task,
                        {split.time, negated_end},
                        static_cast<int>(ranking_.size()),
                        split.of[0] + split.of[1]});
  }
  std::stable_sort(ranking_.begin(), ranking_.end(),
                   [](const Entry& a, const Entry& b) { return a.score < b.score; });
  for (int place = 0; place < std::ssize(ranking_); ++place) {
    splits_[ranking_[place].split].place = place;
  }
}

std::optional<Split> RatedSplits::best(const Windows& windows) const {
  for (const Entry& entry : ranking_) {
    const std::int32_t* bounds = &windows.bounds[2 * entry.task];
    if (int{bounds[0] < entry.closing[0]} + int{bounds[1] < entry.closing[1]} < 2) continue;
    const Ratings& split = splits_[entry.split];
    return Split{split.task, split.time, split.of[1] < split.of[0], entry.split};
  }
  return std::nullopt;
}

void RatedSplits::rate(const Split& split, bool late, int depth, std::optional<float> gain) {
  if (split.rated < 0 || split.rated >= std::ssize(splits_)) return;
  Ratings& ratings = splits_[split.rated];
  if (ratings.task != split.task || ratings.time != split.time) return;

  const float score = gain ? 1 + std::exp2(-0.1F * std::max(0.0F, *gain)) : 0;
  if (depth >= std::ssize(depth_means_)) depth_means_.resize(depth + 1, 1);
  float& mean = depth_means_[depth];
  mean += (score - mean) / max_visits;
  float& visits = ratings.visits[late];
  visits = std::min(visits + 1, max_visits);
  ratings.of[late] += (score / std::max(mean, 0.01F) - ratings.of[late]) / visits;

  int place = ratings.place;
  Entry moved = ranking_[place];
  moved.score = ratings.of[0] + ratings.of[1];
  const auto shift_from = [&](int neighbour) {
    ranking_[place] = ranking_[neighbour];
    splits_[ranking_[place].split].place = place;
    place = neighbour;
  };
  while (place > 0 && ranking_[place - 1].score > moved.score) shift_from(place - 1);
  while (place + 1 < std::ssize(ranking_) && ranking_[place + 1].score < moved.score) {
    shift_from(place + 1);
  }
  ranking_[place] = moved;
  ratings.place = place;
}

}  // namespace Disjunctive
