#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "proof/chooser.hh"
#include "proof/node_model.hh"
#include "proof/proof.hh"

namespace Disjunctive {

/// The tree search: one thread's part in a `Proof`, depth first. It branches as its chooser says,
/// then on start times if the model refuses the earliest, and then leaves the rest to the model.
/// It can be left after any node, and resumed.
class Prover {
 public:
  struct Progress {
    std::uint64_t nodes = 0;
    std::uint64_t failures = 0;
    std::uint64_t probes = 0;
    /// One that meets the proof's target, which is now below its cost.
    std::optional<Solution> solution = {};
    /// The target, if this call has finished its refutation.
    std::optional<Time> refuted = {};
  };

  /// `shared` says whether other threads may want subtrees. Keeps the references.
  Prover(NodeModel& model, Chooser& chooser, bool shared)
      : model_(model), chooser_(chooser), shared_(shared) {}

  /// Searches about `nodes` nodes of `proof`, or up to a solution or the refutation; none if others
  /// hold all the work. A proof other than the last call's makes it give that one up. A new root
  /// may be shaved with `max_probes` probes.
  Progress run(const std::shared_ptr<Proof>& proof, std::uint64_t nodes, std::uint64_t max_probes,
               const Stop& stop);
  /// The root of the proof in which it holds a subtree; null if it holds none.
  [[nodiscard]] const SearchNode* held_root() const { return holding_ ? &proof_->root() : nullptr; }
  /// Gives back the subtree that it holds, if any, with the place that it has reached.
  void park();

 private:
  /// A choice whose second alternative is still to be searched.
  struct Level {
    Branching choice;
    std::size_t step;    ///< its place in `path_`
    bool is_own = true;  ///< else it came with a parked subtree, and has only its condition
  };

  [[nodiscard]] bool begin_subtree(std::uint64_t max_probes);
  void make_room_for_nodes();
  void expand();
  void complete();
  void descend(const Branching& choice);
  void backtrack();
  [[nodiscard]] bool take_step(const Level& level, bool second);
  /// Makes the current node from the root and so many steps of the path.
  [[nodiscard]] bool recompute(std::size_t steps);
  void share_subtree();
  void end_refuted();
  void end_abandoned();
  [[nodiscard]] SearchNode& current() { return nodes_[levels_.size() & (kept_nodes_ - 1)]; }

  NodeModel& model_;
  Chooser& chooser_;
  const bool shared_;
  std::shared_ptr<Proof> proof_;
  bool holding_ = false;
  Path path_;
  /// The held subtree lies below this many steps, and the levels before `first_own_level_` were
  /// handed to other threads.
  std::size_t subtree_steps_ = 0;
  std::size_t first_own_level_ = 0;
  std::vector<Level> levels_;
  /// A ring of the nodes at the deepest levels. Those before `first_kept_level_` are recomputed.
  std::vector<SearchNode> nodes_;
  std::size_t kept_nodes_ = 1;  ///< a power of two
  std::size_t first_kept_level_ = 0;
  /// Under way at the current node, whose starts are all fixed.
  std::unique_ptr<Completion> completion_;
  Trace trace_;
  const Stop* stop_ = nullptr;
  Progress progress_;
};

}  // namespace Disjunctive
