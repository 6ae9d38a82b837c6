#include "proof/prover.hh"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// Proofs are seldom deeper. Dives to a schedule are, and would otherwise fill the memory.
constexpr std::size_t max_kept_nodes = 64;
constexpr std::size_t bytes_for_nodes = std::size_t{64} << 20;
/// A turn of the model's own search. At starts that are not yet fixed, it gets only one.
constexpr std::uint64_t completion_failures = 16;

}  // namespace

Prover::Progress Prover::run(const std::shared_ptr<Proof>& proof, std::uint64_t nodes,
                             std::uint64_t max_probes, const Stop& stop) {
  if (proof != proof_) {
    if (holding_) end_abandoned();
    proof_ = proof;
  }
  stop_ = &stop;
  while (progress_.nodes + progress_.probes < nodes && !progress_.solution && !progress_.refuted &&
         !stop.reached()) {
    if (!holding_) {
      if (!begin_subtree(max_probes)) break;
    } else if (proof_->restart_due() || !current().state.at_fixpoint()) {
      end_abandoned();
    } else if (completion_) {
      complete();
    } else {
      expand();
    }
  }
  return std::exchange(progress_, {});
}

void Prover::park() {
  if (!std::exchange(holding_, false)) return;
  completion_.reset();
  trace_.flush();
  proof_->park({std::move(path_), subtree_steps_});
}

bool Prover::begin_subtree(std::uint64_t max_probes) {
  std::optional<Subtree> subtree = proof_->take();
  if (!subtree) return false;
  holding_ = true;
  path_ = std::move(subtree->path);
  subtree_steps_ = subtree->given_steps;
  levels_.clear();
  for (std::size_t step = subtree_steps_; step < path_.size(); ++step) {
    if (!path_[step].refuted) levels_.push_back({{path_[step].condition}, step, false});
  }
  first_own_level_ = 0;
  ++progress_.nodes;
  make_room_for_nodes();
  const bool alive =
      !subtree->is_root || proof_->prepare_root(model_, *stop_, max_probes, progress_.probes);
  proof_->begin(trace_);
  if (alive && recompute(path_.size())) {
    chooser_.jump(current().state, proof_->restarts());
  } else {
    ++progress_.failures;
    backtrack();
  }
  return true;
}

void Prover::make_room_for_nodes() {
  if (nodes_.empty()) {
    const ShopState& state = proof_->root().state;
    const std::size_t bytes = 16 * static_cast<std::size_t>(state.slots()) + arc_bytes(state);
    kept_nodes_ =
        std::bit_floor(std::clamp<std::size_t>(bytes_for_nodes / bytes, 2, max_kept_nodes));
  }
  while (nodes_.size() < std::min(levels_.size() + 1, kept_nodes_))
    nodes_.push_back(proof_->root());
}

void Prover::expand() {
  if (const std::optional<Branching> choice = chooser_.choose(current().state))
    return descend(*choice);
  completion_ = model_.complete(current());
  complete();
}

void Prover::complete() {
  Completion::Progress rest = completion_->advance(completion_failures, *stop_);
  progress_.nodes += rest.nodes;
  progress_.failures += rest.failures;
  if (rest.solution) {
    proof_->lower_target(rest.solution->cost - 1);
    progress_.solution = std::move(rest.solution);
    return end_abandoned();
  }
  if (const std::optional<Branching> choice = chooser_.choose_time(current().state)) {
    completion_.reset();
    descend(*choice);
  } else if (rest.exhausted) {
    completion_.reset();
    proof_->count_failures(1);
    backtrack();
  }
}

void Prover::descend(const Branching& choice) {
  if (nodes_.size() == levels_.size() + 1 && nodes_.size() < kept_nodes_) {
    nodes_.push_back(SearchNode(current()));
  }
  const SearchNode& parent = current();
  levels_.push_back({choice, path_.size()});
  if (levels_.size() - first_kept_level_ == kept_nodes_) ++first_kept_level_;
  current() = parent;
  path_.push_back({choice.first});
  if (!take_step(levels_.back(), false)) return backtrack();
  if (shared_ && proof_->wants_subtree()) share_subtree();
}

void Prover::backtrack() {
  while (levels_.size() > first_own_level_) {
    const Level level = levels_.back();
    levels_.pop_back();
    path_.resize(level.step + 1);
    path_.back().refuted = true;
    trace_.refuted(path_);
    if (levels_.size() < first_kept_level_ && !recompute(level.step)) continue;
    if (take_step(level, true)) return;
  }
  end_refuted();
}

bool Prover::take_step(const Level& level, bool second) {
  ++progress_.nodes;
  SearchNode& node = current();
  const Condition condition = path_.back().taken();
  const bool alive =
      condition.impose(node.state) && node.propagate(model_, *stop_, condition.is_on_time());
  if (!alive) {
    ++progress_.failures;
    proof_->count_failures(1);
  }
  if (level.is_own) {
    chooser_.learn(level.choice, second, static_cast<int>(level.step),
                   alive ? &node.state : nullptr);
  }
  return alive;
}

bool Prover::recompute(std::size_t steps) {
  first_kept_level_ = levels_.size();
  SearchNode& node = current() = proof_->root();
  for (const Step& step : std::span(path_).first(steps)) {
    if (!step.taken().impose(node.state)) return false;
  }
  return node.propagate(model_, *stop_);
}

/// Hands over the open alternative nearest the root, which is likely the largest.
void Prover::share_subtree() {
  subtree_steps_ = levels_[first_own_level_++].step + 1;
  Path other(path_.begin(), path_.begin() + static_cast<std::ptrdiff_t>(subtree_steps_));
  other.back().condition = other.back().condition.negated();
  trace_.flush();
  proof_->share(std::move(other));
}

void Prover::end_refuted() {
  holding_ = false;
  path_.resize(subtree_steps_);
  if (!path_.empty()) path_.back().refuted = true;
  trace_.refuted(path_);
  trace_.flush();
  progress_.refuted = proof_->refute(std::move(path_));
}

void Prover::end_abandoned() {
  holding_ = false;
  completion_.reset();
  trace_.flush();
  proof_->abandon(std::move(path_));
}

}  // namespace Disjunctive
