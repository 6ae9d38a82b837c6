#pragma once

#include <disjunctive/cluster.hh>

#include <memory>
#include <mutex>
#include <vector>

#include "engine/cluster/remote_proof.hh"
#include "engine/errand.hh"
#include "engine/team.hh"

namespace Disjunctive {

/// The part of every rank but 0 in a cluster: it carries its threads' messages to the host, and the
/// host's to them.
class Guest : public Errand {
 public:
  /// Waits for the host's welcome. Throws `InputError` if that is about another problem. Keeps the
  /// references.
  Guest(Cluster& cluster, Team& team, const Cost& cost, std::uint64_t problem_digest);

  /// The proof that stands for the host's closing one.
  [[nodiscard]] std::shared_ptr<Proof> join_proof(const ShopState& root);

  void attend(Worker& worker) override;
  void finish(Worker& worker) override;

 private:
  void post(std::string bytes);
  void receive(Worker& worker);
  void report();
  void send_posted();

  Cluster& cluster_;
  Team& team_;
  FlatModel model_;
  std::shared_ptr<RemoteProof> proof_;
  std::mutex mutex_;  ///< for the outbox
  std::vector<std::string> outbox_;
  Time known_cost_ = unlimited_cost;  ///< of the best schedule that the host has
  std::uint64_t counted_nodes_ = 0;
  std::uint64_t counted_failures_ = 0;
  bool host_has_closed_ = false;
  Stop::Clock::time_point next_report_ = {};
};

}  // namespace Disjunctive
