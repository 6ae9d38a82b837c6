#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "engine/cluster/messages.hh"
#include "proof/proof.hh"

namespace Disjunctive {

/// The host's proof, as a guest's threads see it. What they tell it becomes messages, and it has a
/// root of its own, made from the host's no-goods.
class RemoteProof final : public Proof {
 public:
  /// Takes messages for the host from any thread, and keeps their order.
  using Post = std::function<void(std::string)>;

  RemoteProof(SearchNode root, CertificateSink certificate, Post post)
      : Proof(std::move(root), std::move(certificate)), post_(std::move(post)) {}

  /// Asks the host for one if there is none.
  [[nodiscard]] std::optional<Subtree> take() override;
  [[nodiscard]] bool prepare_root(NodeModel&, const Stop&, std::uint64_t, std::uint64_t&) override;
  void share(Path path) override;
  [[nodiscard]] std::optional<Time> refute(Path path) override;
  void abandon(Path path) override { post_(message(Topic::abandon, path)); }
  void park(Subtree subtree) override { post_(message(Topic::park, subtree)); }
  /// The host learns of failures and of schedules from the board.
  void count_failures(std::int64_t) override {}
  void lower_target(Time) override {}

  void take_notice(const Notice& notice);
  /// Takes the content of a grant.
  void accept(Unpacker& grant, NodeModel& model);
  /// Gives back a subtree that no thread has taken yet.
  void decline();

 private:
  const Post post_;
  std::mutex mutex_;
  bool has_asked_ = false;
  std::optional<Subtree> granted_;
};

}  // namespace Disjunctive
