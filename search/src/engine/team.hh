#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/board.hh"
#include "engine/rising_bound.hh"
#include "engine/surrogate.hh"
#include "proof/pair_ratings.hh"

namespace Disjunctive {

struct Team;

/// What the threads share in order to prove bounds by tree search.
struct Proofs {
  /// `proof_root` may lack solutions that others equal. `remote` is the closing proof, if another
  /// process keeps that.
  Proofs(const Team& team, ShopState proof_root, bool cost_is_makespan,
         std::shared_ptr<Proof> remote = {});

  const ShopState root;
  /// The closing proof, if this process keeps it.
  const std::shared_ptr<HostedProof> hosted;
  /// Refutes the board's target, or finds a solution that meets it.
  const std::shared_ptr<Proof> closing;
  RisingBound rising;
  /// In a cluster, the number after the last thread's stands for the other processes.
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

  /// Whether the closing proof is all that is asked for.
  bool refutes = false;
  bool in_cluster = false;
  /// If there is one, only what it can show may raise the lower bound.
  CertificateSink certificate = {};
  /// From an earlier run, or another process.
  std::vector<float> first_ratings = {};
  std::uint64_t earlier_nodes = 0;
  /// Asks the threads to hold no subtree.
  std::atomic<bool> pausing = false;
  /// Of all threads together, in nanoseconds: without a subtree to take, and in all.
  std::atomic<std::int64_t> idle_time = 0;
  std::atomic<std::int64_t> total_time = 0;
};

/// About the nanoseconds that one node of the tree takes, without a model's own.
[[nodiscard]] double node_work(const ShopProblem& problem);

}  // namespace Disjunctive
