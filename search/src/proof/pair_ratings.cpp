#include "proof/pair_ratings.hh"

#include <algorithm>
#include <cmath>

#include "proof/splits.hh"
#include "support/pairs.hh"
#include "support/random.hh"

namespace Disjunctive {
namespace {

constexpr float first_rating = 1.1F;
constexpr float context_memory = 1000;
constexpr std::size_t lessons_per_exchange = 64;
constexpr float presence_slack_weight = 0.43F;
constexpr float presence_rivals_weight = 0.3F;
constexpr float presence_offset_rate = 0.002F;

float& rating_of(PairTable::Machine& machine, int before, int after) {
  return before > after ? machine.row_first[before * machine.stride + after]
                        : machine.column_first[after * machine.stride + before];
}

}  // namespace

void LessonExchange::send(int thread, const std::vector<Lesson>& lessons) {
  const std::lock_guard lock(mutex_);
  for (std::vector<Lesson>& inbox : inboxes_) {
    if (&inbox != &inboxes_[thread]) inbox.insert(inbox.end(), lessons.begin(), lessons.end());
  }
}

void LessonExchange::swap(int thread, std::vector<Lesson>& lessons) {
  send(thread, lessons);
  lessons.clear();
  const std::lock_guard lock(mutex_);
  lessons.swap(inboxes_[thread]);
}

bool PairRatings::suits(const ShopProblem& problem) {
  std::size_t pairs = 0;
  for (const std::size_t members : member_counts(problem)) pairs += members * members / 2;
  return problem.size() <= 4000 && pairs <= 1'000'000;
}

PairRatings::PairRatings(const ShopState& root, std::uint64_t seed, LessonExchange& exchange,
                         int thread)
    : exchange_(exchange), thread_(thread) {
  Time work = 1;
  for (int task = 0; task < root.size(); ++task) work += root.duration(task);
  table_.scale = static_cast<float>(root.size()) / static_cast<float>(work);
  table_.weights = weights_for(root);
  const float first_visits = weights().first_visits;
  table_.bound_ratings.fill(std::vector<float>(root.slots() + PairTable::lanes));
  table_.lags_to_next.assign(root.slots() + PairTable::lanes, PairTable::unlinked);
  for (const auto& [before, after, lag] : root.problem().precedences) {
    if (after == before + 1) table_.lags_to_next[before] = static_cast<float>(lag) * table_.scale;
  }
  for (int slot = 0; slot < root.slots(); ++slot) {
    durations_.push_back(static_cast<float>(root.duration(slot)) * table_.scale);
  }
  Random random(seed);
  const auto noise = [&] { return 0.01F * static_cast<float>(random.fraction()); };
  for (const std::vector<int>& tasks : root.members()) {
    const int count = static_cast<int>(tasks.size());
    const int stride = (count + PairTable::lanes - 1) / PairTable::lanes * PairTable::lanes;
    const std::vector<float> cells(count * stride);
    table_.machines.push_back({stride, cells, cells});
    visits_.emplace_back(cells.size(), first_visits);
    for (int before = 0; before < count; ++before) {
      for (int after = 0; after < count; ++after) {
        const bool timeless = root.duration(tasks[before]) + root.duration(tasks[after]) == 0;
        rating_of(table_.machines.back(), before, after) =
            timeless ? ScoredBranching::none
                     : first_rating + size_term(tasks[before], tasks[after]) + noise();
      }
    }
  }
  first_ratings_ = table_.machines;
  if (!root.is_general()) return;
  for (int slot = 0; slot < root.slots(); ++slot) {
    const float first = first_rating + size_term(slot, slot) + noise();
    presence_.push_back({first, {first, first}, {first_visits, first_visits}});
    if (slot < root.size() && is_undecided(root, slot)) choosing_tasks_.push_back(slot);
  }
}

float PairRatings::size_term(int one, int other) const {
  const auto [shorter, longer] = std::minmax(durations_[one], durations_[other]);
  return weights().total_duration * std::log2(std::max(shorter + longer, 1e-9F)) +
         weights().shorter_duration * std::log2(shorter + 0.02F);
}

std::optional<Branching> PairRatings::choose(const ShopState& state, float looseness) const {
  ScoredBranching best = best_pair(table_, state, looseness);
  choose_presence(state, best);
  return best.score < ScoredBranching::none ? std::optional(best.choice) : std::nullopt;
}

/// Either alternative prunes more if the window is narrow, and skipping if few modes are left.
void PairRatings::choose_presence(const ShopState& state, ScoredBranching& best) const {
  const auto is_open = [&](int slot) { return state.presence(slot) == Presence::open; };
  const auto consider = [&](int slot, float for_rivals) {
    const auto slack = static_cast<float>(state.latest_start(slot) - state.earliest_start(slot));
    const float for_slack = presence_slack_weight * rough_log2(slack * table_.scale + 0.5F);
    const float context[2] = {for_slack + presence_offsets_[0],
                              for_slack + for_rivals + presence_offsets_[1]};
    const float runs = presence_[slot].of[0] + context[0];
    const float skips = presence_[slot].of[1] + context[1];
    if (runs + skips >= best.score) return;
    const int first = runs <= skips ? 0 : 1;
    const Condition condition = Condition::runs(slot);
    best = {{first == 0 ? condition : condition.negated(),
             -1,
             {},
             {context[first], context[1 - first]}},
            runs + skips};
  };
  for (const int task : choosing_tasks_) {
    if (is_open(task)) consider(task, 0);
    const std::span<const int> modes = state.modes_of(task);
    const auto open = std::ranges::count_if(modes, is_open);
    if (open < 2) continue;
    const float for_rivals = presence_rivals_weight * rough_log2(static_cast<float>(open - 1));
    for (const int mode : modes) {
      if (is_open(mode)) consider(mode, for_rivals);
    }
  }
}

void PairRatings::rate(const Branching& choice, bool second, float score) {
  const int own = second ? 1 : 0;
  const Condition condition = second ? choice.first.negated() : choice.first;
  const float context = choice.context[own];
  const float size =
      size_term(condition.task, choice.machine >= 0 ? condition.operand : condition.task);
  contexts_seen_ = std::min(contexts_seen_ + 1, context_memory);
  mean_context_ += (context + size - mean_context_) / contexts_seen_;
  const Lesson lesson{condition,
                      choice.machine,
                      {choice.positions[own], choice.positions[1 - own]},
                      score - weights().context * (context - mean_context_)};
  learn(lesson);
  if (exchange_.has_others()) outbox_.push_back(lesson);
  if (outbox_.size() >= lessons_per_exchange) exchange();
}

void PairRatings::fade() {
  const float kept_by_fading = weights().kept_by_fading;
  const float first_visits = weights().first_visits;
  const auto fade_to = [&](const std::vector<float>& first, std::vector<float>& ratings) {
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
  for (std::vector<float>& side : table_.bound_ratings) {
    for (float& rating : side) rating *= kept_by_fading;
  }
  for (auto& [first, ratings, visits] : presence_) {
    for (float& rating : ratings) rating = first + kept_by_fading * (rating - first);
    for (float& count : visits) count = first_visits + kept_by_fading * (count - first_visits);
  }
}

void PairRatings::exchange() {
  if (!exchange_.has_others()) return;
  exchange_.swap(thread_, outbox_);
  for (const Lesson& lesson : outbox_) learn(lesson);
  outbox_.clear();
}

template <class Self, class Visit>
void PairRatings::for_each_learnt(Self& self, Visit visit) {
  const auto visit_all = [&](auto&... lists) { (std::ranges::for_each(lists, visit), ...); };
  for (auto& machine : self.table_.machines) visit_all(machine.row_first, machine.column_first);
  for (auto& visits : self.visits_) visit_all(visits);
  for (auto& presence : self.presence_) visit_all(presence.of, presence.visits);
  for (std::size_t slot = 0; slot < self.durations_.size(); ++slot) {
    for (auto& side : self.table_.bound_ratings) visit(side[slot]);
  }
  visit_all(self.presence_offsets_);
  visit(self.mean_context_);
  visit(self.contexts_seen_);
}

std::vector<float> PairRatings::save() const {
  std::vector<float> saved;
  for_each_learnt(*this, [&](float number) { saved.push_back(number); });
  return saved;
}

void PairRatings::load(std::span<const float> saved) {
  if (saved.empty() || saved.size() != save().size()) return;
  for_each_learnt(*this, [&](float& number) {
    number = saved.front();
    saved = saved.subspan(1);
  });
}

void PairRatings::learn(const Lesson& lesson) {
  const auto update = [&](float& rating, float& visits) {
    visits = std::min(visits + 1, weights().max_visits);
    const float error = lesson.value - rating;
    rating += error / visits;
    return error;
  };
  const auto [kind, slot, later] = lesson.condition;
  if (kind != Condition::Kind::before) {
    const int skips = kind == Condition::Kind::skips ? 1 : 0;
    presence_offsets_[skips] +=
        presence_offset_rate * update(presence_[slot].of[skips], presence_[slot].visits[skips]);
    return;
  }
  const auto [before, after] = lesson.positions;
  PairTable::Machine& machine = table_.machines[lesson.machine];
  const float error = update(rating_of(machine, before, after),
                             visits_[lesson.machine][before * machine.stride + after]);
  table_.bound_ratings[0][later] += weights().bound_rate * error;
  table_.bound_ratings[1][slot] += weights().bound_rate * error;
}

}  // namespace Disjunctive
