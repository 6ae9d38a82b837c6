#include "improve/improver.hh"

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <limits>

#include "improve/neighbourhoods/polisher.hh"
#include "improve/sweeps/soft_annealer.hh"
#include "improve/tabu/evolution.hh"

namespace Disjunctive {
namespace {

/// From this many tasks, sweeps gain more than tabu search, whose steps cost about as much.
constexpr int large_shop = 2000;
/// Up to this many, the tree finds schedules too. Beyond, it pays to let each walk run its course.
constexpr int small_shop = 400;

template <class Search>
std::uint64_t work_of(const std::unique_ptr<Search>& search) {
  return search ? search->work() : 0;
}

}  // namespace

// Most work remaining first, with a preference for short tasks, which free the machine soon.
std::vector<Time> first_schedule(const ShopProblem& problem) {
  std::vector<Time> priority = heads_and_tails(problem).tails;
  for (int task = 0; task < problem.size(); ++task) {
    priority[task] -= 4 * Time{problem.durations[task]};
  }
  return list_schedule(problem, priority);
}

bool offer_to_pool(const ShopProblem& problem, ElitePool& pool, std::span<const Time> starts) {
  const Time makespan = makespan_of(problem, starts);
  const bool best = pool.record(starts, makespan);
  pool.admit(LocalSearch::ranks_of(problem, starts), makespan);
  return best;
}

Improver::Improver(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : problem_(problem), pool_(pool), random_(seed) {}

Improver::~Improver() = default;

std::uint64_t Improver::spent() const {
  return work_of(evolution_) + work_of(polisher_) + work_of(annealer_);
}

/// Sweeps wait for the opening and a short walk, which end most shops that have a bottleneck.
bool Improver::annealing_is_due() const {
  const std::uint64_t head_start = 3000 * problem_.durations.size();
  const std::uint64_t others = work_of(evolution_) + work_of(polisher_);
  return problem_.size() >= large_shop && work_of(annealer_) / 3 + head_start < others;
}

/// Windows come second, once the first walks have brought the makespan down.
bool Improver::polishing_is_due() const {
  const auto size = static_cast<double>(problem_.size());
  const double head_start = 15'000 * size;
  // For each unit of the evolution's work. In a large shop, one walk hardly ever ends.
  const double share = size < large_shop ? 12 / 10.0 : 4;
  const auto polished = static_cast<double>(work_of(polisher_));
  return polished < share * (static_cast<double>(evolution_->work()) - head_start);
}

void Improver::run(std::uint64_t work, Time lower_bound, const Stop& stop,
                   const OnBetter& on_better) {
  constexpr std::uint64_t work_between_checks = 50'000;
  const LocalSearch::Slice slice{lower_bound, stop, on_better};
  if (!pool_.has_best()) {
    const std::vector<Time> starts = first_schedule(problem_);
    if (offer_to_pool(problem_, pool_, starts)) on_better(starts, makespan_of(problem_, starts));
  }
  if (problem_.size() == 0) return;
  allowed_ = std::min(allowed_, spent());
  allowed_ += std::min(work, std::numeric_limits<std::uint64_t>::max() - allowed_);
  while (spent() < allowed_ && pool_.best_cost() > lower_bound && !stop.reached()) {
    const std::uint64_t amount = std::min(allowed_ - spent(), work_between_checks);
    if (!evolution_) {
      evolution_ = std::make_unique<LocalSearch::Evolution>(problem_, pool_, random_.next());
    } else if (annealing_is_due()) {
      if (!annealer_) {
        annealer_ = std::make_unique<LocalSearch::SoftAnnealer>(problem_, pool_, random_.next());
      }
      evolution_->publish(slice);
      annealer_->advance(amount, slice);
    } else if (!polishing_is_due()) {
      if (problem_.size() <= small_shop) evolution_->take_up_best(slice);
      evolution_->advance(amount, slice);
    } else if (!polisher_) {
      evolution_->publish(slice);
      polisher_ = std::make_unique<LocalSearch::Polisher>(problem_, pool_, random_.next());
    } else {
      polisher_->advance(slice);
    }
  }
  if (evolution_) evolution_->publish(slice);
}

}  // namespace Disjunctive
