#pragma once

#include "improve/general/walk.hh"
#include "improve/tabu/tabu_list.hh"

namespace Disjunctive::LocalSearch {

/// Tabu search for a largest cost, without deadlines or downtime. A task of a critical path moves
/// within its block, or to another machine at the positions that heads and tails show to be free of
/// cycles (Mastrolilli and Gambardella 2000). A move is judged by the longest path through the
/// tasks that it shifts, setups included.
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
  };

  void collect();
  void collect_shifts(Side side, int task, int resource, int to_block_end, bool at_other_end);
  void collect_transfers(int task);
  void offer(const Insertion& move, Time estimate, Time added_work, bool tabu);
  void forbid_undoing(const Insertion& back, int old_resource);

  TabuList tabu_;
  Candidate allowed_;
  Candidate forbidden_;
  Time cost_ = 0;
  std::int64_t patience_ = 0;
  double work_weight_ = 0;  ///< what a move pays for each unit that it adds to a duration
  bool aspires_ = true;     ///< whether a tabu move may promise a new best
};

}  // namespace Disjunctive::LocalSearch
