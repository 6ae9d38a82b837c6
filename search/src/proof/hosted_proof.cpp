#include "proof/hosted_proof.hh"

#include <algorithm>
#include <utility>

#include "shaving/shave_state.hh"

namespace Disjunctive {
namespace {

constexpr double cutoff_growth = 1.15;

/// A node as a subject for shaving.
struct NodeInModel {
  SearchNode node;
  NodeModel* model;
  const Stop* stop;
  Path* shaved;

  [[nodiscard]] ShopState& state() { return node.state; }
  [[nodiscard]] bool propagate() { return node.propagate(*model, *stop, false); }
  /// A bound on the makespan says nothing about the tasks. The end of a task with modes is no
  /// `Condition`; a root that is rebuilt without it is only weaker.
  void on_raise(int bound, Time value) const {
    const int task = bound / 2;
    if (task == node.state.size()) return;
    if (bound % 2 == 0) return shaved->push_back({Condition::at_most(task, value - 1), true});
    if (!node.state.modes_of(task).empty()) return;
    shaved->push_back({Condition::at_least(task, 1 - value - node.state.duration(task)), true});
  }
};

void drop_last_while(Path& path, bool refuted) {
  while (!path.empty() && path.back().refuted == refuted) path.pop_back();
}

}  // namespace

HostedProof::HostedProof(SearchNode root, Time target, CertificateSink certificate,
                         int first_cutoff)
    : Proof(std::move(root), std::move(certificate)), next_cutoff_(first_cutoff), target_(target) {}

std::optional<Subtree> HostedProof::take(bool may_be_root) {
  const std::lock_guard lock(mutex_);
  if (refuted_ || (restart_due_ ? holders_ > 0 || !may_be_root : on_offer_.empty())) return {};
  ++holders_;
  Subtree subtree{.is_root = restart_due_};
  if (subtree.is_root) {
    ++restarts_;
    for (Subtree& parked : std::exchange(on_offer_, {})) {
      if (parked.path.size() > parked.given_steps) keep_no_goods(std::move(parked.path));
    }
    if (failures_left_ <= 0) {
      failures_left_ = static_cast<std::int64_t>(next_cutoff_);
      next_cutoff_ *= cutoff_growth;
    }
    restart_due_ = false;
  } else {
    subtree = std::move(on_offer_.front());
    on_offer_.pop_front();
  }
  wants_subtree_ = on_offer_.empty();
  return subtree;
}

bool HostedProof::prepare_root(NodeModel& model, const Stop& stop, std::uint64_t max_probes,
                               std::uint64_t& probes) {
  // No lock: nobody else can hold a subtree until this thread shares one.
  const Time target = target_;
  const bool is_new = std::exchange(root_.cost_limit, target) != target || restarts_ == 1;
  for (Path& path : std::exchange(new_no_goods_, {})) add_to_root(std::move(path));
  Path shaved;
  NodeInModel root{std::move(root_), &model, &stop, &shaved};
  const bool alive = root.node.propagate(model, stop) &&
                     (!is_new || shave_state(root, {stop, max_probes, false}, &probes));
  root_ = std::move(root.node);
  root_.memo.reset();  // other threads copy the root
  if (shaved.empty()) return alive;
  Trace trace;
  begin(trace);
  trace.refuted(shaved);
  trace.flush();
  no_goods_.push_back(std::move(shaved));
  return alive;
}

void HostedProof::share(Path path) {
  const std::lock_guard lock(mutex_);
  const std::size_t steps = path.size();
  on_offer_.push_back({std::move(path), steps});
  wants_subtree_ = false;
}

std::optional<Time> HostedProof::refute(Path path) {
  const std::lock_guard lock(mutex_);
  --holders_;
  Trace trace;
  begin(trace);
  while (!path.empty()) {
    Path sibling = path;
    sibling.back() = {path.back().condition.negated(), true};
    path.back().refuted = true;
    if (std::erase(new_no_goods_, sibling) == 0) break;
    drop_last_while(path, true);
    if (!path.empty()) path.back().refuted = true;
    trace.refuted(path);
  }
  trace.flush();
  refuted_ = path.empty();
  keep_no_goods(std::move(path));
  return refuted_ ? std::optional(root_.cost_limit) : std::nullopt;
}

void HostedProof::abandon(Path path) {
  const std::lock_guard lock(mutex_);
  keep_no_goods(std::move(path));
  --holders_;
  restart_due_ = true;
}

void HostedProof::park(Subtree subtree) {
  const std::lock_guard lock(mutex_);
  on_offer_.push_front(std::move(subtree));
  --holders_;
  wants_subtree_ = false;
}

void HostedProof::keep_no_goods(Path path) {
  drop_last_while(path, false);
  if (!path.empty()) new_no_goods_.push_back(std::move(path));
}

void HostedProof::count_failures(std::int64_t count) {
  if (failures_left_.fetch_sub(count, std::memory_order_relaxed) <= count) restart_due_ = true;
}

void HostedProof::lower_target(Time target) {
  if (target >= target_) return;
  const std::lock_guard lock(mutex_);
  if (target >= target_) return;
  target_ = target;
  restart_due_ = true;
}

std::optional<ProofRecord> HostedProof::record() const {
  const std::lock_guard lock(mutex_);
  if (holders_ > 0) return std::nullopt;
  // A refuted proof has nothing on offer, so a copy must begin at its root.
  return ProofRecord{target_,   root_.cost_limit,         no_goods_,    new_no_goods_, on_offer_,
                     restarts_, restart_due_ || refuted_, next_cutoff_, failures_left_};
}

void HostedProof::restore(ProofRecord record) {
  target_ = record.target;
  root_.cost_limit = record.root_target;
  for (Path& path : record.root_no_goods) add_to_root(std::move(path));
  new_no_goods_ = std::move(record.new_no_goods);
  on_offer_ = std::move(record.on_offer);
  restarts_ = record.restarts;
  restart_due_ = record.restart_due;
  next_cutoff_ = record.next_cutoff;
  failures_left_ = record.failures_left;
}

}  // namespace Disjunctive
