#pragma once

#include <disjunctive/time.hh>

#include <cstdint>
#include <vector>

#include "improve/tabu/block_moves.hh"
#include "improve/tabu/sequencing.hh"
#include "improve/tabu/tabu_list.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// One run of tabu search, a step at a time.
class TabuWalk {
 public:
  /// Keeps both references.
  TabuWalk(Sequencing& sequencing, Random& random);

  /// Starts from the sequencing's present orders. The walk is over after `patience` steps in a row
  /// that do not improve on its best schedule, or when there is no move.
  void start(std::int64_t patience);
  void step();
  [[nodiscard]] bool over() const { return now_ >= give_up_at_; }

  [[nodiscard]] Time best_makespan() const { return best_makespan_; }
  [[nodiscard]] const std::vector<Time>& best_starts() const { return best_starts_; }
  /// For all walks so far, without the sequencing's own.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  [[nodiscard]] bool is_tabu(const Move& move);
  void forbid_undoing(const Move& move);
  [[nodiscard]] const Move& choose();
  void keep_as_best();

  Sequencing& sequencing_;
  Random& random_;
  BlockMoves neighbourhood_;
  TabuList tabu_;  ///< of arcs
  std::int64_t now_ = 0;
  std::int64_t patience_ = 0;
  std::int64_t give_up_at_ = 0;
  Time best_makespan_ = 0;
  std::vector<Time> best_starts_;
  std::uint64_t work_ = 0;
};

}  // namespace Disjunctive::LocalSearch
