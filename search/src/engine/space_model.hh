#pragma once

#include <disjunctive/shop_search.hh>

#include <functional>
#include <memory>

#include "proof/node_model.hh"

namespace Disjunctive {

/// What `Solution::space` points to. Whoever hands the Space to the user takes it out.
using SpaceHolder = std::unique_ptr<Gecode::Space>;

/// A user's Space as the model of a search. The flat state leads, and a node's Space catches up
/// with it only after flat propagation has passed. A Space that keeps adding nothing is asked less
/// and less often, so a model that is little more than its shop pays for few clones.
class SpaceModel : public NodeModel {
 public:
  /// `root` is stable, and this thread's own. Unless `follows_shop`, the nodes' states are empty,
  /// and all is left to `complete`. `poll` is called often, to look at the user's limits.
  SpaceModel(SpaceHolder root, const ShopEngine::Access& access, bool follows_shop,
             std::function<void()> poll);

  [[nodiscard]] bool refine(SearchNode& node, bool thorough) override;
  [[nodiscard]] std::unique_ptr<Completion> complete(const SearchNode& node) override;
  [[nodiscard]] std::uint64_t work() const override { return work_; }

  /// For a node that was just refined thoroughly.
  [[nodiscard]] Time least_cost(const SearchNode& node) const;
  [[nodiscard]] std::uint64_t propagations() const { return propagations_; }

 private:
  class Rest;

  [[nodiscard]] Gecode::Space& space_of(const SearchNode& node) const;
  [[nodiscard]] bool catch_up(Gecode::Space& space, const ShopState& state, Time cost_limit);

  SpaceHolder root_;
  const ShopEngine::Access& access_;
  const bool follows_shop_;
  const std::function<void()> poll_;
  std::uint64_t clone_work_;
  int idle_visits_ = 0;  ///< in a row
  int skipped_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t propagations_ = 0;
};

/// The shop's part of a solved Space, with its cost as one to minimise.
[[nodiscard]] Solution read_solution(Gecode::Space& solved, const ShopEngine::Access& access,
                                     bool follows_shop);

}  // namespace Disjunctive
