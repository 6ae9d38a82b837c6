#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/board.hh"
#include "engine/rising_bound.hh"
#include "engine/surrogate.hh"
#include "proof/pair_ratings.hh"

namespace Disjunctive {

/// What the threads share in order to prove bounds by tree search.
struct Proofs {
  /// `proof_root` may lack solutions that others equal.
  Proofs(const Board& board, ShopState proof_root, bool cost_is_makespan, int threads)
      : root(std::move(proof_root)),
        closing(std::make_shared<Proof>(SearchNode{root}, board.target())),
        rising(board, root, cost_is_makespan),
        lessons(threads) {}

  const ShopState root;
  /// Refutes the board's target, or finds a solution that meets it.
  const std::shared_ptr<Proof> closing;
  RisingBound rising;
  LessonExchange lessons;
};

/// What the threads of `solve` or of a `ShopSearch` share.
struct Team {
  Board& board;
  int threads = 1;
  std::uint64_t seed = 1;
  /// Whether the model has more than the shop and a `Cost`.
  bool side_constraints = false;
  /// What drives the cost, as far as is known.
  Cost aim = {};
  std::unique_ptr<Surrogate> surrogate = {};
  /// Propagated, for dives and neighbourhoods. None if local search does all of that.
  std::optional<ShopState> root = {};
  /// None if the shop is too large.
  std::unique_ptr<Proofs> proofs = {};
};

/// About the nanoseconds that one node of the tree takes, without a model's own.
[[nodiscard]] double node_work(const ShopProblem& problem);

}  // namespace Disjunctive
