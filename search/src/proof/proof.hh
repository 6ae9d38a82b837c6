#pragma once

#include <disjunctive/shop_state.hh>

#include <atomic>
#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>

#include "proof/node_model.hh"

namespace Disjunctive {

/// One attempt to refute "cost <= target": a tree that threads share by handing each other
/// subtrees, and restart together. Thread-safe.
///
/// Between restarts the subtrees partition the root, so the target is refuted when all of them are.
/// The target may only fall, which keeps the root's deductions and all no-goods valid.
class Proof {
 public:
  /// Restarts come after `first_cutoff` failures, and then ever later.
  Proof(SearchNode root, Time target, int first_cutoff = 100);

  struct Subtree {
    Path path;
    /// The whole tree, after a restart. Its holder calls `prepare_root` before anything else.
    bool is_root = false;
    /// How many restarts came before.
    int restarts = 0;
  };

  /// A subtree to search, if there is one now. Its holder ends with `refute` or `abandon`.
  [[nodiscard]] std::optional<Subtree> take();
  /// Brings the root up to date with the target and the no-goods, and shaves it with up to
  /// `max_probes` probes if the target is new. Returns false if that refutes it.
  [[nodiscard]] bool prepare_root(NodeModel& model, const Stop& stop, std::uint64_t max_probes,
                                  std::uint64_t& probes);
  /// Constant while a subtree is held.
  [[nodiscard]] const SearchNode& root() const { return root_; }

  /// Whether no subtree is on offer to other threads.
  [[nodiscard]] bool wants_subtree() const { return wants_subtree_; }
  /// Hands over part of a held subtree.
  void share(Path path);
  /// The subtree below `path` has no schedule. Returns the target if it was the last one.
  [[nodiscard]] std::optional<Time> refute(Path path);
  /// Gives up a subtree at the node below `path`, keeping what was refuted on the way.
  void abandon(Path path);

  void count_failure();
  /// If so, holders abandon their subtrees. The last to do so makes the root available.
  [[nodiscard]] bool restart_due() const { return restart_due_; }
  void lower_target(Time target);
  [[nodiscard]] int restarts() const { return restarts_; }
  [[nodiscard]] Time target() const { return target_; }

 private:
  void keep_no_goods(Path path);

  std::mutex mutex_;
  SearchNode root_;
  std::deque<Path> no_goods_;  ///< a deque, since nodes point into them
  std::size_t no_goods_at_root_ = 0;
  std::deque<Path> on_offer_;
  int holders_ = 0;
  std::atomic<int> restarts_ = 0;
  bool abandoned_ = false;
  bool refuted_ = false;
  std::optional<Time> root_target_;
  double next_cutoff_;
  std::atomic<Time> target_;
  std::atomic<bool> restart_due_ = true;
  std::atomic<bool> wants_subtree_ = true;
  alignas(64) std::atomic<std::int64_t> failures_left_ = 0;
};

}  // namespace Disjunctive
