#include "improve/local_team.hh"

#include <algorithm>

#include "improve/general/general_improver.hh"
#include "improve/improver.hh"
#include "improve/tabu/relinking.hh"

namespace Disjunctive {
namespace {

bool is_plain_job_shop(const ShopProblem& problem, const Cost& cost) {
  if (problem.is_general() || cost.kind != Cost::Kind::makespan || !problem.deadlines.empty() ||
      !problem.latest_starts.empty()) {
    return false;
  }
  std::vector<bool> seen(problem.size());
  for (const std::vector<int>& tasks : problem.resources) {
    for (const int task : tasks) {
      if (seen[task] || problem.durations[task] == 0) return false;
      seen[task] = true;
    }
  }
  return true;
}

class PlainWorker : public LocalWorker {
 public:
  PlainWorker(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
      : improver_(problem, pool, seed) {}

  void run(std::uint64_t work, Time lower_bound, const Stop& stop) override {
    improver_.run(work, lower_bound, stop, [](std::span<const Time>, Time) {});
  }

 private:
  Improver improver_;
};

}  // namespace

LocalTeam::LocalTeam(ShopProblem problem, Cost cost)
    : problem_(std::move(problem)),
      cost_(std::move(cost)),
      graph_(is_plain_job_shop(problem_, cost_)
                 ? nullptr
                 : std::make_unique<LocalSearch::TaskGraph>(problem_, cost_)),
      pool_(problem_.size(), graph_ ? LocalSearch::general_distance : LocalSearch::distance) {}

LocalTeam::~LocalTeam() = default;

void LocalTeam::dispatch() {
  if (graph_) return LocalSearch::offer_dispatched(*graph_, pool_);
  offer_to_pool(problem_, pool_, first_schedule(problem_));
}

void LocalTeam::offer(const Solution& solution) {
  mark_known(solution.cost);
  if (graph_) return LocalSearch::offer_to_pool(*graph_, pool_, solution);
  offer_to_pool(problem_, pool_, solution.starts);
}

bool LocalTeam::mark_known(Time cost) {
  Time known = known_cost_;
  while (cost < known && !known_cost_.compare_exchange_weak(known, cost)) {
  }
  return cost < known;
}

std::optional<Solution> LocalTeam::take_news() {
  if (pool_.best_cost() >= known_cost_) return std::nullopt;
  Solution best = pool_.best();
  return mark_known(best.cost) ? std::optional(std::move(best)) : std::nullopt;
}

std::unique_ptr<LocalWorker> LocalTeam::make_worker(std::uint64_t seed) {
  if (graph_) return std::make_unique<LocalSearch::GeneralImprover>(*graph_, pool_, seed);
  return std::make_unique<PlainWorker>(problem_, pool_, seed);
}

}  // namespace Disjunctive
