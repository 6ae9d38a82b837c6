#include "engine/prover.hh"

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <cmath>
#include <utility>

#include "proof/splits.hh"

namespace Disjunctive {
namespace {

/// Proofs are seldom deeper. Dives to a schedule are, and would otherwise fill the memory.
constexpr std::size_t kept_nodes = 64;

// Fitted together with the weights in pair_table.cpp and pair_ratings.cpp.
constexpr float size_weight = 1.7F;
constexpr float size_exponent = 0.16F;
constexpr float depth_memory = 100;

float log_size_of(const ShopState& state) {
  return log_size({state.bounds(), state.problem().durations});
}

}  // namespace

Prover::Prover(Board& board, ElitePool& pool, PairRatings& ratings, bool shared)
    : board_(board), pool_(pool), ratings_(ratings), shared_(shared) {}

std::uint64_t Prover::run(const std::shared_ptr<Proof>& proof, std::uint64_t nodes,
                          std::uint64_t max_probes) {
  if (proof != proof_) {
    if (holding_) end_abandoned();
    proof_ = proof;
  }
  nodes_spent_ = 0;
  std::uint64_t probes = 0;
  while (nodes_spent_ + probes < nodes && !board_.stop().reached()) {
    if (!holding_) {
      if (!begin_subtree(max_probes, probes)) break;
    } else if (proof_->restart_due() || !current().state.at_fixpoint()) {
      end_abandoned();
    } else {
      expand();
    }
  }
  board_.count(nodes_spent_, std::exchange(failures_, 0));
  return nodes_spent_ + probes;
}

bool Prover::begin_subtree(std::uint64_t max_probes, std::uint64_t& probes) {
  std::optional<Proof::Subtree> subtree = proof_->take();
  if (!subtree) return false;
  holding_ = true;
  if (std::exchange(restarts_, subtree->restarts) != subtree->restarts) ratings_.fade();
  path_ = std::move(subtree->path);
  subtree_steps_ = path_.size();
  levels_.clear();
  first_own_level_ = 0;
  ++nodes_spent_;
  if (nodes_.empty()) nodes_.push_back(proof_->root());
  if ((!subtree->is_root || proof_->prepare_root(board_.stop(), max_probes, probes)) &&
      recompute(path_.size())) {
    log_size_ = log_size_of(current().state);
  } else {
    ++failures_;
    end_refuted();
  }
  return true;
}

void Prover::expand() {
  const std::optional<PairChoice> choice = ratings_.choose(current().state);
  if (!choice) return report_schedule();
  if (nodes_.size() == levels_.size() + 1 && nodes_.size() < kept_nodes) {
    nodes_.push_back(SearchNode(current()));
  }
  const SearchNode& parent = current();
  levels_.push_back({*choice, path_.size(), log_size_});
  if (levels_.size() - first_kept_level_ == kept_nodes) ++first_kept_level_;
  current() = parent;
  path_.push_back({choice->first});
  if (!take_step(levels_.back(), false)) return backtrack();
  if (shared_ && proof_->wants_subtree()) share_subtree();
}

void Prover::backtrack() {
  while (levels_.size() > first_own_level_) {
    const Level level = levels_.back();
    levels_.pop_back();
    path_.resize(level.step + 1);
    path_.back().refuted = true;
    if (levels_.size() < first_kept_level_ && !recompute(level.step)) continue;
    if (take_step(level, true)) return;
  }
  end_refuted();
}

/// An alternative that fails scores 0, any other more than 1: the less it prunes, the more. It is
/// rated by how it compares with others at its depth.
bool Prover::take_step(const Level& level, bool second) {
  ++nodes_spent_;
  SearchNode& node = current();
  const bool alive = node.select(path_.back().taken()) && node.propagate(board_.stop());
  float score = 0;
  if (alive) {
    log_size_ = log_size_of(node.state);
    score = 1 + size_weight * std::exp2(size_exponent * std::min(0.0F, log_size_ - level.log_size));
  } else {
    ++failures_;
    proof_->count_failure();
  }
  if (level.step >= mean_score_at_depth_.size()) mean_score_at_depth_.resize(level.step + 1, 1);
  float& mean = mean_score_at_depth_[level.step];
  mean += (score - mean) / depth_memory;
  ratings_.rate(level.choice, second, score - (mean - 1));
  return alive;
}

bool Prover::recompute(std::size_t steps) {
  first_kept_level_ = levels_.size();
  SearchNode& node = current() = proof_->root();
  for (const Step& step : std::span(path_).first(steps)) {
    if (!node.select(step.taken())) return false;
  }
  return node.propagate(board_.stop());
}

/// Hands over the open alternative nearest the root, which is likely the largest.
void Prover::share_subtree() {
  subtree_steps_ = levels_[first_own_level_++].step + 1;
  Path other(path_.begin(), path_.begin() + static_cast<std::ptrdiff_t>(subtree_steps_));
  other.back().arc = other.back().arc.reversed();
  proof_->share(std::move(other));
}

/// All pairs are ordered, so the earliest starts are a schedule.
void Prover::report_schedule() {
  const ShopState& state = current().state;
  std::vector<Time> starts(state.size());
  for (int task = 0; task < state.size(); ++task) starts[task] = state.earliest_start(task);
  const Time makespan = makespan_of(state.problem(), starts);
  board_.offer(starts, makespan);
  pool_.offer(starts);
  proof_->lower_target(makespan - 1);
  end_abandoned();
}

void Prover::end_refuted() {
  holding_ = false;
  path_.resize(subtree_steps_);
  if (const auto target = proof_->refute(std::move(path_))) board_.raise_lower_bound(*target + 1);
}

void Prover::end_abandoned() {
  holding_ = false;
  proof_->abandon(std::move(path_));
}

SearchNode& Prover::current() {
  return nodes_[levels_.size() % kept_nodes];
}

}  // namespace Disjunctive
