#include "proof/pair_ratings.hh"

#include <algorithm>
#include <cmath>

#include "support/random.hh"

namespace Disjunctive {
namespace {

// Fitted by an evolution strategy on proof sizes: see docs/solver.md.
constexpr float first_rating = 1.1F;
constexpr float total_duration_weight = -0.21F;
constexpr float shorter_duration_weight = -0.084F;
constexpr float context_weight = 1.15F;
constexpr float bound_learning_rate = 0.032F;
/// A rating is a plain mean, in which the first rating counts as so many visits, until it has had
/// `max_visits`.
constexpr float first_visits = 3.5F;
constexpr float max_visits = 70;
constexpr float kept_by_fading = 0.9F;
constexpr float context_memory = 1000;
constexpr std::size_t lessons_per_exchange = 64;

float& rating_of(PairTable::Machine& machine, int before, int after) {
  return before > after ? machine.row_first[before * machine.stride + after]
                        : machine.column_first[after * machine.stride + before];
}

}  // namespace

void LessonExchange::swap(int thread, std::vector<Lesson>& lessons) {
  const std::lock_guard lock(mutex_);
  for (std::vector<Lesson>& inbox : inboxes_) {
    if (&inbox != &inboxes_[thread]) inbox.insert(inbox.end(), lessons.begin(), lessons.end());
  }
  lessons.clear();
  lessons.swap(inboxes_[thread]);
}

PairRatings::PairRatings(const ShopProblem& problem, std::uint64_t seed, LessonExchange& exchange,
                         int thread)
    : places_(problem.size()), exchange_(exchange), thread_(thread) {
  Time work = 1;
  for (const int duration : problem.durations) work += duration;
  table_.scale = static_cast<float>(problem.size()) / static_cast<float>(work);
  table_.bound_ratings.resize(2 * problem.durations.size());
  Random random(seed);
  for (const std::vector<int>& tasks : problem.resources) {
    const int count = static_cast<int>(tasks.size());
    for (int position = 0; position < count; ++position) {
      places_[tasks[position]] = {
          static_cast<int>(visits_.size()), position,
          static_cast<float>(problem.durations[tasks[position]]) * table_.scale};
    }
    const int stride = (count + PairTable::lanes - 1) / PairTable::lanes * PairTable::lanes;
    const std::vector<float> cells(count * stride);
    table_.machines.push_back({stride, cells, cells});
    visits_.emplace_back(cells.size(), first_visits);
    for (int before = 0; before < count; ++before) {
      for (int after = 0; after < count; ++after) {
        rating_of(table_.machines.back(), before, after) =
            first_rating + size_term({tasks[before], tasks[after]}) +
            0.01F * static_cast<float>(random.fraction());
      }
    }
  }
  first_ratings_ = table_.machines;
}

float PairRatings::size_term(Arc arc) const {
  const auto [shorter, longer] =
      std::minmax(places_[arc.before].duration, places_[arc.after].duration);
  return total_duration_weight * std::log2(shorter + longer) +
         shorter_duration_weight * std::log2(shorter + 0.02F);
}

void PairRatings::rate(const PairChoice& choice, bool second, float score) {
  const Arc arc = second ? choice.first.reversed() : choice.first;
  const float context = choice.context[second ? 1 : 0];
  contexts_seen_ = std::min(contexts_seen_ + 1, context_memory);
  mean_context_ += (context + size_term(arc) - mean_context_) / contexts_seen_;
  const Lesson lesson{arc, score - context_weight * (context - mean_context_)};
  learn(lesson);
  if (exchange_.has_others()) outbox_.push_back(lesson);
  if (outbox_.size() >= lessons_per_exchange) exchange();
}

void PairRatings::fade() {
  const auto fade_to = [](const std::vector<float>& first, std::vector<float>& ratings) {
    for (std::size_t cell = 0; cell < ratings.size(); ++cell) {
      ratings[cell] = first[cell] + kept_by_fading * (ratings[cell] - first[cell]);
    }
  };
  for (std::size_t machine = 0; machine < visits_.size(); ++machine) {
    fade_to(first_ratings_[machine].row_first, table_.machines[machine].row_first);
    fade_to(first_ratings_[machine].column_first, table_.machines[machine].column_first);
    for (float& visits : visits_[machine])
      visits = first_visits + kept_by_fading * (visits - first_visits);
  }
  for (float& rating : table_.bound_ratings) rating *= kept_by_fading;
}

void PairRatings::exchange() {
  if (!exchange_.has_others()) return;
  exchange_.swap(thread_, outbox_);
  for (const Lesson& lesson : outbox_) learn(lesson);
  outbox_.clear();
}

void PairRatings::learn(const Lesson& lesson) {
  const Place& before = places_[lesson.arc.before];
  const Place& after = places_[lesson.arc.after];
  PairTable::Machine& machine = table_.machines[before.machine];
  float& rating = rating_of(machine, before.position, after.position);
  float& visits = visits_[before.machine][before.position * machine.stride + after.position];
  visits = std::min(visits + 1, max_visits);
  const float error = lesson.value - rating;
  rating += error / visits;
  table_.bound_ratings[2 * lesson.arc.after] += bound_learning_rate * error;
  table_.bound_ratings[2 * lesson.arc.before + 1] += bound_learning_rate * error;
}

}  // namespace Disjunctive
