#pragma once

#include <deque>
#include <mutex>

#include "proof/proof.hh"

namespace Disjunctive {

/// All that a proof has done, at a moment when nobody holds a subtree.
struct ProofRecord {
  Time target = 0;
  Time root_target = 0;
  std::vector<Path> root_no_goods;
  std::vector<Path> new_no_goods;
  std::deque<Subtree> on_offer;
  int restarts = 0;
  bool restart_due = true;
  double next_cutoff = 0;
  std::int64_t failures_left = 0;

  static auto fields(auto& self) {
    return std::tie(self.target, self.root_target, self.root_no_goods, self.new_no_goods,
                    self.on_offer, self.restarts, self.restart_due, self.next_cutoff,
                    self.failures_left);
  }
};

/// A proof in the process that keeps its books. Two refuted subtrees that are each other's
/// alternative refute their parent, and the target is refuted only when that reaches the root. So a
/// subtree that is lost leaves the proof open.
class HostedProof final : public Proof {
 public:
  /// Restarts come after `first_cutoff` failures, and then ever later.
  HostedProof(SearchNode root, Time target, CertificateSink certificate = {},
              int first_cutoff = 100);

  [[nodiscard]] std::optional<Subtree> take() override { return take(true); }
  /// Never the root after a restart, unless `may_be_root`.
  [[nodiscard]] std::optional<Subtree> take(bool may_be_root);
  [[nodiscard]] bool prepare_root(NodeModel& model, const Stop& stop, std::uint64_t max_probes,
                                  std::uint64_t& probes) override;
  void share(Path path) override;
  [[nodiscard]] std::optional<Time> refute(Path path) override;
  void abandon(Path path) override;
  void park(Subtree subtree) override;
  void count_failures(std::int64_t count) override;
  void lower_target(Time target) override;

  [[nodiscard]] Time target() const { return target_; }
  /// With the root's cost limit, all that makes the root. Constant while a subtree is held.
  [[nodiscard]] std::span<const Path> root_no_goods() const { return no_goods_; }

  /// None while a subtree is held.
  [[nodiscard]] std::optional<ProofRecord> record() const;
  /// For a proof that has not begun, on the root that the recorded one began with.
  void restore(ProofRecord record);

 private:
  void keep_no_goods(Path path);

  mutable std::mutex mutex_;
  std::vector<Path> new_no_goods_;  ///< since the last restart
  std::deque<Subtree> on_offer_;
  int holders_ = 0;
  bool refuted_ = false;
  double next_cutoff_;
  std::atomic<Time> target_;
  alignas(64) std::atomic<std::int64_t> failures_left_ = 0;
};

}  // namespace Disjunctive
