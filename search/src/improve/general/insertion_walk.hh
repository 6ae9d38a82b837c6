#pragma once

#include <array>
#include <optional>

#include "improve/general/walk.hh"
#include "improve/tabu/tabu_list.hh"

namespace Disjunctive::LocalSearch {

/// Tabu search for a largest cost, without deadlines or downtime. A task of a critical path moves
/// within its block, or to another machine at the positions that heads and tails show to be free of
/// cycles (Mastrolilli and Gambardella 2000), or trades places with a task there. A move is judged
/// by the longest path through the tasks that it shifts, setups included.
class InsertionWalk : public Walk {
 public:
  using Walk::Walk;

  void start(std::int64_t patience, bool fresh) override;
  void step() override;

 private:
  /// The best of the moves offered, with ties drawn at random.
  struct Candidate {
    Insertion move;
    double score = 0;
    int ties = 0;
    int partner = -1;  ///< a task that takes the place which the move leaves
  };

  void choose_work_weight(bool fresh);
  template <bool Simple>
  void collect();
  template <bool Simple>
  void collect_shifts(Side side, int task, int resource, int to_block_end, bool at_other_end);
  template <bool Simple>
  void collect_transfers(int task);
  void offer(const Insertion& move, Time estimate, Time added_work, bool tabu, int partner = -1);
  void collect_exchange(const Insertion& move, Time estimate, int partner);
  [[nodiscard]] int option_on(int task, int resource) const;
  [[nodiscard]] bool make(const Insertion& move);
  void forbid_undoing(const Insertion& back, int old_resource);

  TabuList tabu_;
  Candidate allowed_;
  Candidate forbidden_;
  Time cost_ = 0;
  std::int64_t patience_ = 0;
  /// What a move may pay for each unit that it adds to a duration.
  static constexpr std::array work_weights = {0.5, 0.0, 1.5, 4.0};
  int weight_ = 0;  ///< which of those
  std::array<double, work_weights.size()> weight_scores_ = {};
  std::array<std::optional<double>, 2> usual_costs_;  ///< at a walk's end, by whether it was fresh
  int transfer_tenure_ = 0;
  bool was_fresh_ = false;
  bool aspires_ = true;  ///< whether a tabu move may promise a new best
};

}  // namespace Disjunctive::LocalSearch
