#pragma once

#include <disjunctive/shop_state.hh>

#include <atomic>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "proof/node_model.hh"
#include "proof/trace.hh"

namespace Disjunctive {

/// A part of a proof's tree.
struct Subtree {
  /// The way to the node at which its search goes on.
  Path path = {};
  /// The subtree lies below this many of those steps. Any later assumption has an alternative that
  /// is still to be searched.
  std::uint64_t given_steps = 0;
  /// The whole tree, after a restart. Its holder calls `prepare_root` before anything else.
  bool is_root = false;

  static auto fields(auto& self) { return std::tie(self.path, self.given_steps); }
};

/// One attempt to refute "cost <= target", as its provers see it: a tree that they share by handing
/// each other subtrees, and restart together. Thread-safe.
///
/// The target may only fall, which keeps the root's deductions and all no-goods valid.
class Proof {
 public:
  virtual ~Proof() = default;

  /// A subtree to search, if there is one now. Its holder ends with `refute`, `abandon` or `park`.
  [[nodiscard]] virtual std::optional<Subtree> take() = 0;
  /// Brings the root up to date with the target and the no-goods, and shaves it with up to
  /// `max_probes` probes if the target is new. Returns false if that refutes it.
  [[nodiscard]] virtual bool prepare_root(NodeModel& model, const Stop& stop,
                                          std::uint64_t max_probes, std::uint64_t& probes) = 0;
  /// Constant while a subtree is held.
  [[nodiscard]] const SearchNode& root() const { return root_; }
  /// Starts a trace of what is refuted under that root.
  void begin(Trace& trace) const {
    trace.begin(certificate_, std::min(root_.cost_limit, horizon_));
  }

  /// Whether no subtree is on offer to others.
  [[nodiscard]] bool wants_subtree() const { return wants_subtree_; }
  /// Hands over part of a held subtree.
  virtual void share(Path path) = 0;
  /// The subtree below `path` has no schedule. Returns the target if it was the last one.
  [[nodiscard]] virtual std::optional<Time> refute(Path path) = 0;
  /// Gives up a subtree at the node below `path`, keeping what was refuted on the way.
  virtual void abandon(Path path) = 0;
  /// Gives back a subtree, for anyone to go on where its holder left off.
  virtual void park(Subtree subtree) = 0;

  virtual void count_failures(std::int64_t count) = 0;
  /// If so, holders abandon their subtrees. The last to do so makes the root available.
  [[nodiscard]] bool restart_due() const { return restart_due_; }
  virtual void lower_target(Time target) = 0;
  [[nodiscard]] int restarts() const { return restarts_; }

 protected:
  Proof(SearchNode root, CertificateSink certificate)
      : root_(std::move(root)),
        horizon_(root_.state.max_makespan()),
        certificate_(std::move(certificate)) {}

  /// Call it only while no subtree is held.
  void add_to_root(Path no_goods) {
    root_.no_goods.emplace_back(no_goods_.emplace_back(std::move(no_goods)));
  }

  SearchNode root_;
  std::vector<Path> no_goods_;  ///< all that the root has had; nodes point into each
  std::atomic<int> restarts_ = 0;
  std::atomic<bool> restart_due_ = true;
  std::atomic<bool> wants_subtree_ = true;

 private:
  const Time horizon_;
  const CertificateSink certificate_;
};

}  // namespace Disjunctive
