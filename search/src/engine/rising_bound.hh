#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/board.hh"
#include "proof/proof.hh"

namespace Disjunctive {

/// Raises the lower bound by a series of proofs with rising targets, each a few times harder than
/// the last, so that a search cut short has lost little. Thread-safe.
class RisingBound {
 public:
  /// Keeps both references.
  RisingBound(const Board& board, const ShopState& shop, bool cost_is_makespan)
      : board_(board), shop_(shop), cost_is_makespan_(cost_is_makespan) {}

  /// The proof to work on; none if its target would be the board's own.
  [[nodiscard]] std::shared_ptr<Proof> proof();
  /// Records nodes spent on that proof.
  void spend(std::uint64_t nodes);
  /// A rough guess, from the proofs so far, of the nodes that refuting the board's target takes.
  [[nodiscard]] double nodes_to_close() const;

 private:
  /// The rise of the target that about doubles a proof.
  [[nodiscard]] double doubling() const;

  const Board& board_;
  const ShopState& shop_;
  const bool cost_is_makespan_;
  std::optional<Time> first_bound_;
  mutable std::mutex mutex_;
  std::shared_ptr<Proof> proof_;
  Time step_ = 0;
  std::uint64_t nodes_ = 0;          ///< on the current proof
  std::uint64_t hardest_nodes_ = 0;  ///< on the hardest before it
};

}  // namespace Disjunctive
