#pragma once

#include <disjunctive/shop_state.hh>

#include <optional>
#include <vector>

#include "proof/chooser.hh"
#include "support/solution.hh"

namespace Disjunctive {

/// For searches too short to learn ratings. It settles the modes, and then orders the two tasks
/// that overlap at their earliest starts with the least slack for their blame. O(n log n) a choice.
class ConflictChooser : public Chooser {
 public:
  /// Each choice first tries what `guide` does, unless that has no starts. Without a guide it tries
  /// the order that leaves more slack.
  explicit ConflictChooser(const ShopState& root, Solution guide = {});

  [[nodiscard]] std::optional<Branching> choose(const ShopState& state) override;
  void learn(const Branching& choice, bool second, int depth, const ShopState* outcome) override;
  /// Starts the tasks as early as they can, in the guide's order.
  [[nodiscard]] std::optional<Branching> choose_time(const ShopState& state) override;

  void follow(Solution guide) { guide_ = std::move(guide); }

 protected:
  /// A task whose earliest start has failed before is bisected, so as not to creep through its
  /// window.
  [[nodiscard]] Branching start_early(const ShopState& state, int task) const;

 private:
  struct Window {
    Time earliest_start = 0;
    Time earliest_end = 0;
    Time latest_start = 0;
    int slot = 0;
    int position = 0;
  };
  struct Line {
    int resource;
    std::vector<Window> windows;  ///< kept sorted from one node to the next; the present ones first
  };
  struct Conflict {
    int before = -1;
    int after = -1;
    double score = 0;
  };

  [[nodiscard]] static std::span<const Window> refresh(Line& line, const ShopState& state);
  [[nodiscard]] std::optional<Branching> choose_mode(const ShopState& state) const;
  void consider(const Window& a, const Window& b, Conflict& best) const;
  void consider_setups(const ShopState& state, int resource, std::span<const Window> windows,
                       Conflict& best) const;

  Solution guide_;
  std::vector<Line> lines_;
  Blame blame_;
  /// Whether bit rows are affordable. If not, a conflict is split on a start time.
  bool selects_arcs_;
  std::vector<bool> refused_earliest_;  ///< by task
};

}  // namespace Disjunctive
