#include "engine/worker.hh"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "bounds/least_survivor.hh"
#include "engine/errand.hh"
#include "proof/conflict_chooser.hh"
#include "proof/rated_chooser.hh"

namespace Disjunctive {
namespace {

/// Slices grow with the run, between these amounts of work.
constexpr double shortest_slice = 2e5;
constexpr double longest_slice = 2e6;
/// Messages wait for the end of a slice.
constexpr double slice_in_cluster = 1e5;
/// Proofs need a tight target, so the seeker first gets the work of this many nodes.
constexpr double head_start = 1200;
/// The closing proof counts as within reach for this many nodes, and afterwards if it is expected
/// to take at most `reach` times the work done so far.
constexpr double trial_nodes = 60'000;
constexpr double reach = 64;
/// The share of a proof's work so far that may go into shaving a new root.
constexpr double shaving_share = 0.001;

std::optional<PairRatings> ratings_for(const Team& team, int thread) {
  if (!PairRatings::suits(team.proofs->root.problem())) return std::nullopt;
  PairRatings ratings(team.proofs->root, team.seed, team.proofs->lessons, thread);
  ratings.load(team.first_ratings);
  return ratings;
}

std::unique_ptr<Chooser> chooser_for(const ShopState& root, std::optional<PairRatings>& ratings) {
  if (ratings) return std::make_unique<RatedChooser>(root, *ratings);
  return std::make_unique<ConflictChooser>(root);
}

}  // namespace

Worker::TreeSearch::TreeSearch(Team& team, NodeModel& model, int thread)
    : ratings(ratings_for(team, thread)),
      choosers{chooser_for(team.proofs->root, ratings), chooser_for(team.proofs->root, ratings)},
      closing(model, *choosers[0], team.threads > 1 || team.in_cluster),
      rising(model, *choosers[1], team.threads > 1) {}

Worker::Worker(Team& team, NodeModel& model, int thread)
    : team_(team),
      model_(model),
      thread_(thread),
      node_work_(
          node_work(team.proofs ? team.proofs->root.problem() : team.surrogate->team().problem())),
      seeker_(team, model, thread, node_work_),
      clocks_{-head_start * node_work_, 0, 0},
      owes_first_bound_(thread == 0 && team.root),
      target_(team.board.target()) {
  if (team.refutes || (team.proofs && !team.proofs->hosted)) {
    clocks_[rising] = std::numeric_limits<double>::infinity();
  }
}

void Worker::take_turn() {
  if (!team_.proofs) {
    work_ += seeker_.run(longest_slice);
    return;
  }
  const auto activity = static_cast<Activity>(std::ranges::min_element(clocks_) - clocks_.begin());
  const double slice = team_.in_cluster
                           ? slice_in_cluster
                           : std::clamp<double>(work_ / 64, shortest_slice, longest_slice);
  if (team_.pausing) give_back_subtrees();
  const std::uint64_t model_work = model_.work();
  double work = activity == seeking ? seeker_.run(slice) : prove(activity, slice);
  if (work == 0) work = bide_time();
  work += static_cast<double>(model_.work() - model_work);
  work_ += work;
  clocks_[activity] += work / shares()[activity];
  if (team_.board.target() < target_) work_at_last_schedule_ = work_;
  target_ = team_.board.target();
}

double Worker::bide_time() {
  const Stop::Clock::time_point began = Stop::Clock::now();
  double work = slice_in_cluster;
  if (team_.refutes) {
    doze();
  } else {
    work = seeker_.run(team_.in_cluster ? slice_in_cluster : shortest_slice);
  }
  team_.idle_time += std::chrono::nanoseconds(Stop::Clock::now() - began).count();
  return work;
}

void Worker::give_back_subtrees() {
  if (!tree_) return;
  tree_->closing.park();
  tree_->rising.park();
}

std::vector<float> Worker::ratings() const {
  return tree_ && tree_->ratings ? tree_->ratings->save() : team_.first_ratings;
}

std::optional<double> Worker::estimate_share_done() {
  const SearchNode* root = tree_ && tree_->ratings ? tree_->closing.held_root() : nullptr;
  if (root == nullptr || work_ < work_at_next_estimate_) return std::nullopt;
  const std::uint64_t nodes =
      tree_->size.sample(*root, model_, *tree_->choosers[0], team_.board.stop());
  work_at_next_estimate_ = work_ + 100 * static_cast<double>(nodes) * node_work_;
  const auto done = static_cast<double>(team_.earlier_nodes + team_.board.nodes());
  const std::optional<double> left = tree_->size.estimate();
  return left ? std::optional(done / (done + *left)) : std::nullopt;
}

std::array<double, 3> Worker::shares() const {
  // A schedule within the limit, if there is one, is found far sooner by seeking.
  if (team_.refutes) return {0.01, 0.99, 0};
  if (!team_.board.has_solution()) return {0.4, 0.55, 0.05};
  const double nodes = effort() / slowdown_;
  const double team_nodes = nodes * team_.threads;
  if (tree_ && !tree_->ratings && !team_.in_cluster) return {0.9, 0.05, 0.05};
  const bool chooses = !team_.proofs->root.problem().modes.empty();
  const bool plain = !chooses && team_.aim.kind != Cost::Kind::sum;
  if (!team_.in_cluster && team_nodes > trial_nodes &&
      team_.proofs->rising.nodes_to_close() > reach * team_nodes) {
    // Beyond the plain shop, the bound rises too slowly to be worth much work.
    return plain ? std::array{0.63, 0.02, 0.35} : std::array{0.88, 0.02, 0.10};
  }
  // A proof is within reach. The seeker yields to it the longer it has found nothing, but less so
  // where machines are chosen: there the last step is often a better packing.
  const double freshness =
      (work_at_last_schedule_ / node_work_ + head_start) / (effort() + head_start);
  const double local = std::max(chooses ? 0.4 : 0.12, (plain ? 0.3 : 0.5) * std::pow(freshness, 3));
  // A short proof has no use for a bound on the way.
  const double bound = plain && team_nodes < trial_nodes ? 0.01 : 0.05;
  return {local, 1 - bound - local, bound};
}

/// The first bound: the least cost that propagation alone does not refute.
double Worker::refute_by_propagation() {
  Board& board = team_.board;
  double work = 1;
  SearchNode survivor{team_.proofs->root};
  board.raise_lower_bound(
      least_survivor(board.lower_bound(), board.target() + 1, board.stop(), [&](Time limit) {
        SearchNode trial = survivor;
        trial.cost_limit = limit;
        work += node_work_;
        if (!trial.propagate(model_, board.stop())) return false;
        survivor = std::move(trial);
        return true;
      }));
  return work;
}

double Worker::prove(Activity activity, double work) {
  Board& board = team_.board;
  if (team_.pausing || !seeker_.is_ready_for_proofs() ||
      (activity == rising && !board.has_solution()))
    return 0;
  if (board.has_solution() && std::exchange(owes_first_bound_, false))
    return refute_by_propagation();
  Proofs& proofs = *team_.proofs;
  if (activity == closing) proofs.closing->lower_target(board.target());
  const std::shared_ptr<Proof> proof = activity == closing ? proofs.closing : proofs.rising.proof();
  if (!proof) return 0;
  if (!tree_) tree_.emplace(team_, model_, thread_);

  const auto nodes = static_cast<std::uint64_t>(work / node_work_ / slowdown_) + 1;
  const auto probes =
      static_cast<std::uint64_t>(shaving_share * shares()[activity] * effort() / slowdown_);
  const std::uint64_t model_work = model_.work();
  const Prover::Progress progress = (activity == closing ? tree_->closing : tree_->rising)
                                        .run(proof, nodes, probes, board.stop());
  board.count(progress.nodes, progress.failures);
  if (progress.solution) seeker_.report(*progress.solution);
  if (progress.refuted) board.raise_lower_bound(*progress.refuted + 1);
  const std::uint64_t spent = progress.nodes + progress.probes;
  if (activity == rising) proofs.rising.spend(spent);
  if (tree_->ratings) tree_->ratings->exchange();
  const double own_work = static_cast<double>(spent) * node_work_;
  if (spent > 0)
    slowdown_ += (1 + static_cast<double>(model_.work() - model_work) / own_work - slowdown_) / 8;
  return own_work;
}

}  // namespace Disjunctive
