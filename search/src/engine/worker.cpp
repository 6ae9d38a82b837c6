#include "engine/worker.hh"

#include <disjunctive/shaving.hh>

#include <algorithm>
#include <cmath>
#include <utility>

namespace Disjunctive {
namespace {

/// Slices grow with the run, between these amounts of work.
constexpr double shortest_slice = 2e5;
constexpr double longest_slice = 2e6;
/// Proofs need a tight target, so local search first gets the work of this many nodes.
constexpr double head_start = 500;
/// The closing proof counts as within reach for this many nodes, and afterwards if it is expected
/// to take at most `reach` times the work done so far.
constexpr double trial_nodes = 60'000;
constexpr double reach = 64;
/// The share of a proof's work so far that may go into shaving a new root.
constexpr double shaving_share = 0.03;

/// About the nanoseconds that one node of the tree takes.
double node_work(const ShopProblem& problem) {
  double work = 500 + problem.size();
  for (const auto& machine : problem.resources) {
    const auto tasks = static_cast<double>(machine.size());
    work += tasks * (15 + std::min(tasks, 100.0));
  }
  return work;
}

}  // namespace

Proofs::Proofs(const Board& board, const ShopProblem& problem, int thread_count)
    : threads(thread_count),
      shop(problem, board.target()),
      closing(std::make_shared<Proof>(shop, board.target())),
      rising(board, shop),
      lessons(threads) {}

Worker::TreeSearch::TreeSearch(Board& board, ElitePool& pool, Proofs& proofs,
                               const SolveOptions& options, int thread)
    : ratings(proofs.shop.problem(), options.seed, proofs.lessons, thread),
      closing(board, pool, ratings, proofs.threads > 1),
      rising(board, pool, ratings, proofs.threads > 1) {}

Worker::Worker(const Instance& instance, const ShopProblem& problem, const SolveOptions& options,
               Board& board, ElitePool& pool, Proofs* proofs, int thread)
    : instance_(instance),
      options_(options),
      board_(board),
      pool_(pool),
      proofs_(proofs),
      thread_(thread),
      node_work_(node_work(problem)),
      improver_(problem, pool, Random(options.seed).next() + thread) {}

void Worker::run() {
  if (proofs_ == nullptr) return run_without_tree();
  // Stride scheduling: the activity whose clock is furthest behind goes next, and a clock runs
  // slower the larger its share.
  std::array<double, 3> clocks = {-head_start * node_work_, 0, 0};
  for (Time target = board_.target(); !board_.stop().reached();) {
    const auto activity = static_cast<Activity>(std::ranges::min_element(clocks) - clocks.begin());
    const double slice = std::clamp<double>(work_ / 64, shortest_slice, longest_slice);
    double work = activity == improving ? improve(slice) : prove(activity, slice);
    if (work == 0) work = improve(shortest_slice);  // other threads hold that proof, or it is over
    work_ += work;
    clocks[activity] += work / shares()[activity];
    if (board_.target() < target) work_at_last_schedule_ = work_;
    target = board_.target();
  }
}

std::array<double, 3> Worker::shares() const {
  const double nodes = work_ / node_work_;
  const double team_nodes = nodes * proofs_->threads;
  if (team_nodes > trial_nodes && proofs_->rising.nodes_to_close() > reach * team_nodes) {
    return {0.63, 0.02, 0.35};
  }
  // A proof is within reach. Local search yields to it the longer it has found nothing.
  const double freshness =
      (work_at_last_schedule_ / node_work_ + head_start) / (nodes + head_start);
  const double local = std::max(0.12, 0.5 * std::pow(freshness, 3));
  return {local, 0.95 - local, 0.05};
}

double Worker::improve(double work) {
  improver_.run(
      static_cast<std::uint64_t>(work), board_.lower_bound(), board_.stop(),
      [&](std::span<const Time> starts, Time makespan) { board_.offer(starts, makespan); });
  return work;
}

double Worker::prove(Activity activity, double work) {
  if (!tree_) tree_.emplace(board_, pool_, *proofs_, options_, thread_);
  const auto nodes = static_cast<std::uint64_t>(work / node_work_) + 1;
  const auto probes =
      static_cast<std::uint64_t>(shaving_share * shares()[activity] * work_ / node_work_);
  std::uint64_t spent = 0;
  if (activity == closing) {
    proofs_->closing->lower_target(board_.target());
    spent = tree_->closing.run(proofs_->closing, nodes, probes);
  } else if (const auto proof = proofs_->rising.proof()) {
    spent = tree_->rising.run(proof, nodes, probes);
    proofs_->rising.spend(spent);
  }
  tree_->ratings.exchange();
  return static_cast<double>(spent) * node_work_;
}

/// Most huge shops end at their preemptive bound. For the others, one thread tries `Local` once.
/// The limits on nodes and failures count the work that so many nodes would take.
void Worker::run_without_tree() {
  const std::uint64_t limit = std::min(options_.node_limit - 1, options_.failure_limit - 1);
  for (bool bounded = thread_ > 0; !board_.stop().reached();) {
    work_ += improve(longest_slice);
    const double nodes = work_ / node_work_;
    if (nodes > static_cast<double>(limit)) board_.close();
    if (nodes > 1000 && !std::exchange(bounded, true)) {
      board_.raise_lower_bound(local_bound(instance_, board_.stop()));
    }
  }
}

}  // namespace Disjunctive
