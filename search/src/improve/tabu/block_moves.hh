#pragma once

#include <disjunctive/time.hh>

#include <span>
#include <vector>

#include "improve/tabu/sequencing.hh"
#include "support/random.hh"

namespace Disjunctive::LocalSearch {

/// The neighbourhood N7 (Zhang, Li, Guan and Rao 2007): within each block of one critical path, a
/// task goes to an end of the block, or a task at an end goes inside.
///
/// Each move has Balas and Vazacopoulos's estimate, the longest path through the tasks that it
/// shifts. Neighbouring moves share all but one of those tasks, so the estimates of a whole block
/// take linear time.
class BlockMoves {
 public:
  explicit BlockMoves(const Sequencing& sequencing);

  /// Lists the moves, on a random critical path, that are sure to close no cycle.
  void collect(Random& random);

  [[nodiscard]] std::span<const Move> moves() const { return {moves_.data(), count_}; }
  /// One for each move. The caller may overwrite them.
  [[nodiscard]] std::span<Time> estimates() { return {estimates_.data(), count_}; }
  [[nodiscard]] int path_length() const { return path_length_; }

 private:
  int trace_path(Random& random);
  template <Side side>
  void collect_at_end(const int* end, int size, int deepest);

  const Sequencing& sequencing_;
  std::vector<int> path_;  ///< from the last node to the first
  int path_length_ = 0;
  struct Block {
    int begin;
    int end;
  };
  std::vector<Block> blocks_;  ///< the parts of `path_` with two or more tasks on one machine
  std::vector<Move> moves_;
  std::vector<Time> estimates_;
  std::size_t count_ = 0;
};

}  // namespace Disjunctive::LocalSearch
