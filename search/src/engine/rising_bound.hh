#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/board.hh"
#include "proof/hosted_proof.hh"

namespace Disjunctive {

/// Raises the lower bound by a series of proofs with rising targets, each a few times harder than
/// the last, so that a search cut short has lost little. Thread-safe.
class RisingBound {
 public:
  /// How far it has come.
  struct Record {
    std::optional<ProofRecord> proof = {};
    std::optional<Time> first_bound = {};
    Time step = 0;
    std::uint64_t nodes = 0;
    std::uint64_t hardest_nodes = 0;

    static auto fields(auto& self) {
      return std::tie(self.proof, self.first_bound, self.step, self.nodes, self.hardest_nodes);
    }
  };

  /// Keeps both references.
  RisingBound(const Board& board, const ShopState& shop, bool cost_is_makespan,
              CertificateSink certificate)
      : board_(board),
        shop_(shop),
        cost_is_makespan_(cost_is_makespan),
        certificate_(std::move(certificate)) {}

  /// The proof to work on; none if its target would be the board's own.
  [[nodiscard]] std::shared_ptr<Proof> proof();
  /// Records nodes spent on that proof.
  void spend(std::uint64_t nodes);
  /// A rough guess, from the proofs so far, of the nodes that refuting the board's target takes.
  [[nodiscard]] double nodes_to_close() const;

  /// None while a subtree is held.
  [[nodiscard]] std::optional<Record> record() const;
  /// Before anything else.
  void restore(const Record& record);

 private:
  /// The rise of the target that about doubles a proof.
  [[nodiscard]] double doubling() const;

  const Board& board_;
  const ShopState& shop_;
  const bool cost_is_makespan_;
  const CertificateSink certificate_;
  std::optional<Time> first_bound_;
  mutable std::mutex mutex_;
  std::shared_ptr<HostedProof> proof_;
  Time step_ = 0;
  std::uint64_t nodes_ = 0;          ///< on the current proof
  std::uint64_t hardest_nodes_ = 0;  ///< on the hardest before it
};

}  // namespace Disjunctive
