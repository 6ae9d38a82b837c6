#include "improve/sweeps/soft_annealer.hh"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Disjunctive::LocalSearch {
namespace {

// In mean durations. The temperatures are also divided by the root of the number of tasks.
constexpr double first_softness = 0.6;
constexpr double last_softness = 0.06;
constexpr double first_temperature = 1.5;
constexpr double last_temperature = 0.2;

constexpr std::int64_t first_rounds = 64;
/// A run cools in at most so many steps, of at least so many rounds.
constexpr std::int64_t max_climates = 128;
constexpr std::int64_t rounds_per_climate = 8;
/// For each node.
constexpr std::uint64_t sweep_work = 35;

double mean_duration_of(const ShopProblem& problem) {
  const double total = std::accumulate(problem.durations.begin(), problem.durations.end(), 0.0);
  return std::max(total / problem.size(), 1.0);
}

}  // namespace

SoftAnnealer::SoftAnnealer(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : problem_(problem),
      pool_(pool),
      random_(seed),
      sequencing_(problem),
      mean_duration_(mean_duration_of(problem)),
      rounds_(first_rounds),
      best_starts_(problem.size()) {}

void SoftAnnealer::advance(std::uint64_t amount, const Slice& slice) {
  if (!sweep_) begin_run();
  const std::uint64_t until = work_ + amount;
  while (round_ < rounds_ && work_ < until) {
    if (!take_round(slice)) return sweep_.reset();
  }
  if (round_ < rounds_) return;
  pool_.admit(ranks_of(problem_, best_starts_), best_makespan_);
  work_ += 50 * best_starts_.size();
  sweep_.reset();
  rounds_ *= 2;
}

void SoftAnnealer::begin_run() {
  sequencing_.load(ranks_of(problem_, pool_.best().starts));
  sweep_ = std::make_unique<SoftSweep>(sequencing_, mean_duration_);
  round_ = 0;
  best_makespan_ = ElitePool::no_cost;
  work_ += 100 * best_starts_.size();
}

bool SoftAnnealer::cool(const Stop& stop) {
  const double done =
      static_cast<double>(round_ - 1) / static_cast<double>(rounds_ - rounds_per_climate);
  const double softness = first_softness * std::pow(last_softness / first_softness, done);
  const double temperature =
      std::lerp(first_temperature, last_temperature, done) / std::sqrt(problem_.size());
  work_ += 10'000 + sweep_work * sequencing_.none();
  return sweep_->set_climate({mean_duration_ * softness, mean_duration_ * temperature}, stop);
}

/// False if it was stopped halfway.
bool SoftAnnealer::take_round(const Slice& slice) {
  const bool cools = round_++ % std::max(rounds_per_climate, rounds_ / max_climates) == 0;
  work_ += 2 * sweep_work * sequencing_.none();
  if ((cools && !cool(slice.stop)) || !sweep_->round(random_, slice.stop)) return false;
  if (sweep_->makespan() >= best_makespan_) return true;
  best_makespan_ = sweep_->makespan();
  sweep_->copy_starts(best_starts_);
  if (pool_.record(best_starts_, best_makespan_)) slice.on_better(best_starts_, best_makespan_);
  return true;
}

}  // namespace Disjunctive::LocalSearch
