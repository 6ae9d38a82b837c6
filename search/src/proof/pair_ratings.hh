#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "proof/pair_table.hh"

namespace Disjunctive {

/// One observation about an arc, in the form that all threads learn from.
struct Lesson {
  Arc arc;
  float value;
};

/// Passes each thread's lessons on to the others. Thread-safe.
class LessonExchange {
 public:
  explicit LessonExchange(int threads) : inboxes_(threads) {}

  [[nodiscard]] bool has_others() const { return inboxes_.size() > 1; }
  /// Sends `lessons`, and replaces them with those sent to `thread` since its last call.
  void swap(int thread, std::vector<Lesson>& lessons);

 private:
  std::mutex mutex_;
  std::vector<std::vector<Lesson>> inboxes_;
};

/// Failure-directed search's ratings, for pairs. An order's score is predicted as its rating plus a
/// fixed function of the two windows, so a rating holds only what the windows do not explain, and
/// carries over between nodes, restarts and targets.
class PairRatings {
 public:
  /// Each task is on at most one resource. Keeps a reference to `exchange`.
  PairRatings(const ShopProblem& problem, std::uint64_t seed, LessonExchange& exchange, int thread);

  [[nodiscard]] std::optional<PairChoice> choose(const ShopState& state) const {
    return best_pair(table_, state);
  }
  /// Records the score of a choice's first or second alternative.
  void rate(const PairChoice& choice, bool second, float score);
  /// Moves all ratings a little back to where they began. A pair that did badly under a loose
  /// target would otherwise never be tried again.
  void fade();
  /// Trades lessons with the other threads.
  void exchange();

 private:
  struct Place {
    int machine;
    int position;
    float duration;  ///< in mean durations
  };

  /// The part of the first rating that favours long tasks.
  [[nodiscard]] float size_term(Arc arc) const;
  void learn(const Lesson& lesson);

  PairTable table_;
  std::vector<PairTable::Machine> first_ratings_;
  std::vector<Place> places_;
  std::vector<std::vector<float>> visits_;  ///< by machine, then by the two positions
  /// The running mean of what is known about the chosen orders beforehand.
  float mean_context_ = 0;
  float contexts_seen_ = 0;
  LessonExchange& exchange_;
  int thread_;
  std::vector<Lesson> outbox_;
};

}  // namespace Disjunctive
