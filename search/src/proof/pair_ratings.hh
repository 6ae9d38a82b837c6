#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "proof/chooser.hh"
#include "proof/pair_table.hh"

namespace Disjunctive {

/// One observation about an alternative, in the form that all threads learn from.
struct Lesson {
  Condition condition;
  int machine;  ///< for an order, as the next
  int positions[2];
  float value;

  static auto fields(auto& self) {
    return std::tie(self.condition, self.machine, self.positions[0], self.positions[1], self.value);
  }
};

/// Passes each thread's lessons on to the others. Thread-safe.
class LessonExchange {
 public:
  explicit LessonExchange(int threads) : inboxes_(threads) {}

  [[nodiscard]] bool has_others() const { return inboxes_.size() > 1; }
  void send(int thread, const std::vector<Lesson>& lessons);
  /// Sends `lessons`, and replaces them with those sent to `thread` since its last call.
  void swap(int thread, std::vector<Lesson>& lessons);

 private:
  std::mutex mutex_;
  std::vector<std::vector<Lesson>> inboxes_;
};

/// Failure-directed search's ratings, for the orders of pairs and for whether a slot runs. An
/// alternative's score is predicted as its rating plus a fixed function of the windows, so a rating
/// holds only what the windows do not explain, and carries over between nodes, restarts and
/// targets.
class PairRatings {
 public:
  /// Keeps a reference to `exchange`.
  PairRatings(const ShopState& root, std::uint64_t seed, LessonExchange& exchange, int thread);

  /// Whether the table of a shop's pairs is small enough to scan at every node.
  [[nodiscard]] static bool suits(const ShopProblem& problem);

  [[nodiscard]] const ScoreWeights& weights() const { return table_.weights; }
  [[nodiscard]] float mean_duration() const { return 1 / table_.scale; }

  /// The choice whose alternatives are expected to fail soonest; none if all pairs are ordered and
  /// no presence is open.
  [[nodiscard]] std::optional<Branching> choose(const ShopState& state, float looseness) const;
  /// Records the score of a choice's first or second alternative.
  void rate(const Branching& choice, bool second, float score);
  /// Moves all ratings a little back to where they began. A pair that did badly under a loose
  /// target would otherwise never be tried again.
  void fade();
  /// Trades lessons with the other threads.
  void exchange();
  /// All that has been learnt.
  [[nodiscard]] std::vector<float> save() const;
  /// Takes what was saved for the same shop. Anything of another length is passed over.
  void load(std::span<const float> saved);

 private:
  /// For a slot that may be absent: by whether it skips.
  struct PresenceRatings {
    float first;
    float of[2];
    float visits[2];
  };

  /// The part of the first rating that favours long tasks.
  [[nodiscard]] float size_term(int one, int other) const;
  /// Replaces `best` by a choice of presence whose score is below its own.
  void choose_presence(const ShopState& state, ScoredBranching& best) const;
  void learn(const Lesson& lesson);
  template <class Self, class Visit>
  static void for_each_learnt(Self& self, Visit visit);

  PairTable table_;
  std::vector<PairTable::Machine> first_ratings_;
  std::vector<float> durations_;            ///< by slot, in mean durations
  std::vector<std::vector<float>> visits_;  ///< by machine, then by the two positions
  std::vector<int> choosing_tasks_;
  std::vector<PresenceRatings> presence_;  ///< by slot
  /// By whether it skips: what all choices of presence have in common.
  float presence_offsets_[2] = {};
  /// The running mean of what is known about the chosen alternatives beforehand.
  float mean_context_ = 0;
  float contexts_seen_ = 0;
  LessonExchange& exchange_;
  int thread_;
  std::vector<Lesson> outbox_;
};

}  // namespace Disjunctive
