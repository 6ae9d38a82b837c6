#include "proof/proof.hh"

#include "shaving/shave_state.hh"

namespace Disjunctive {
namespace {

constexpr double cutoff_growth = 1.15;

/// A node as a subject for shaving.
struct NodeInModel {
  SearchNode node;
  NodeModel* model;
  const Stop* stop;

  [[nodiscard]] ShopState& state() { return node.state; }
  [[nodiscard]] bool propagate() { return node.propagate(*model, *stop, false); }
};

}  // namespace

Proof::Proof(SearchNode root, Time target, int first_cutoff)
    : root_(std::move(root)), next_cutoff_(first_cutoff), target_(target) {}

std::optional<Proof::Subtree> Proof::take() {
  const std::lock_guard lock(mutex_);
  if (refuted_ || (restart_due_ ? holders_ > 0 : on_offer_.empty())) return std::nullopt;
  ++holders_;
  if (restart_due_) ++restarts_;
  Subtree subtree{.path = {}, .is_root = restart_due_, .restarts = restarts_};
  if (subtree.is_root) {
    on_offer_.clear();
    if (failures_left_ <= 0) {
      failures_left_ = static_cast<std::int64_t>(next_cutoff_);
      next_cutoff_ *= cutoff_growth;
    }
    restart_due_ = abandoned_ = false;
  } else {
    subtree.path = std::move(on_offer_.front());
    on_offer_.pop_front();
  }
  wants_subtree_ = on_offer_.empty();
  return subtree;
}

bool Proof::prepare_root(NodeModel& model, const Stop& stop, std::uint64_t max_probes,
                         std::uint64_t& probes) {
  // No lock: nobody else can hold a subtree until this thread shares one.
  const Time target = target_;
  const bool is_new = root_target_ != target;
  root_target_ = target;
  for (; no_goods_at_root_ < no_goods_.size(); ++no_goods_at_root_) {
    root_.no_goods.emplace_back(no_goods_[no_goods_at_root_]);
  }
  root_.cost_limit = target;
  NodeInModel root{std::move(root_), &model, &stop};
  const bool alive = root.node.propagate(model, stop) &&
                     (!is_new || shave_state(root, {stop, max_probes, false}, &probes));
  root_ = std::move(root.node);
  root_.memo.reset();  // other threads copy the root
  return alive;
}

void Proof::share(Path path) {
  const std::lock_guard lock(mutex_);
  on_offer_.push_back(std::move(path));
  wants_subtree_ = false;
}

std::optional<Time> Proof::refute(Path path) {
  const std::lock_guard lock(mutex_);
  if (!path.empty()) path.back().refuted = true;
  keep_no_goods(std::move(path));
  refuted_ = --holders_ == 0 && on_offer_.empty() && !abandoned_;
  return refuted_ ? root_target_ : std::nullopt;
}

void Proof::abandon(Path path) {
  const std::lock_guard lock(mutex_);
  keep_no_goods(std::move(path));
  --holders_;
  restart_due_ = abandoned_ = true;
}

void Proof::keep_no_goods(Path path) {
  while (!path.empty() && !path.back().refuted) path.pop_back();
  if (!path.empty()) no_goods_.push_back(std::move(path));
}

void Proof::count_failure() {
  if (failures_left_.fetch_sub(1, std::memory_order_relaxed) == 1) restart_due_ = true;
}

void Proof::lower_target(Time target) {
  if (target >= target_) return;
  const std::lock_guard lock(mutex_);
  if (target >= target_) return;
  target_ = target;
  restart_due_ = true;
}

}  // namespace Disjunctive
