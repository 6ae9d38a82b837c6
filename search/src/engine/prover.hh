#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/board.hh"
#include "improve/elite_pool.hh"
#include "proof/pair_ratings.hh"
#include "proof/proof.hh"

namespace Disjunctive {

/// One thread's part in a `Proof`: failure-directed search on pairs, depth first on flat states.
/// It can be left after any node, and resumed.
class Prover {
 public:
  /// `shared` says whether other threads may want subtrees. Keeps the references.
  Prover(Board& board, ElitePool& pool, PairRatings& ratings, bool shared);

  /// Searches about `nodes` nodes of `proof`, and reports schedules and refutations to the board.
  /// A proof other than the last call's makes it give that one up. A new root may be shaved with
  /// `max_probes` probes. Returns the nodes and probes spent: zero if others hold all the work.
  std::uint64_t run(const std::shared_ptr<Proof>& proof, std::uint64_t nodes,
                    std::uint64_t max_probes);

 private:
  /// A choice whose second alternative is still to be searched.
  struct Level {
    PairChoice choice;
    std::size_t step;  ///< its place in `path_`
    float log_size;
  };

  [[nodiscard]] bool begin_subtree(std::uint64_t max_probes, std::uint64_t& probes);
  void expand();
  void backtrack();
  [[nodiscard]] bool take_step(const Level& level, bool second);
  /// Makes the current node from the root and so many steps of the path.
  [[nodiscard]] bool recompute(std::size_t steps);
  void share_subtree();
  void report_schedule();
  void end_refuted();
  void end_abandoned();
  [[nodiscard]] SearchNode& current();

  Board& board_;
  ElitePool& pool_;
  PairRatings& ratings_;
  const bool shared_;
  std::shared_ptr<Proof> proof_;
  bool holding_ = false;
  int restarts_ = 0;
  Path path_;
  /// The held subtree lies below this many steps, and the levels before `first_own_level_` were
  /// handed to other threads.
  std::size_t subtree_steps_ = 0;
  std::size_t first_own_level_ = 0;
  std::vector<Level> levels_;
  /// A ring of the nodes at the deepest levels. Those before `first_kept_level_` are recomputed.
  std::vector<SearchNode> nodes_;
  std::size_t first_kept_level_ = 0;
  float log_size_ = 0;
  std::vector<float> mean_score_at_depth_;
  std::uint64_t nodes_spent_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace Disjunctive
