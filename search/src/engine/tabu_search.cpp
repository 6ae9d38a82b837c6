#include <disjunctive/local_search.hh>

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>

#include <algorithm>
#include <atomic>
#include <limits>
#include <mutex>
#include <vector>

#include "improve/improver.hh"
#include "improve/tabu/relinking.hh"
#include "support/arguments.hh"
#include "support/threads.hh"

namespace Disjunctive {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

bool has_deadline(const Stop& stop) {
  return stop.deadline != Stop::Clock::time_point::max() ||
         (stop.outer != nullptr && has_deadline(*stop.outer));
}

/// The work without an improvement after which a run that has no limit ends: two seconds' worth,
/// or less for a tiny shop.
std::uint64_t patience_for(const ShopProblem& problem) {
  const auto size = static_cast<std::uint64_t>(std::min(problem.size(), 160));
  return 500 * size * size * size;
}

class TabuTeam {
 public:
  TabuTeam(const Instance& instance, const LocalSearchOptions& options)
      : instance_(instance),
        options_(options),
        lower_bound_(preemptive_bound(instance)),
        problem_(to_compact_problem(instance)),
        stop_{.cancelled = &over_, .outer = &options.stop} {}

  Schedule run() {
    const std::vector<Time> first =
        options_.initial ? to_task_starts(*options_.initial) : first_schedule(problem_);
    offer_to_pool(problem_, pool_, first);
    report(first, pool_.best_cost());
    const std::uint64_t first_seed = Random(options_.seed).next();
    run_on_threads(
        useful_threads(options_.threads, problem_.size()),
        [&](int thread) { work(first_seed + thread); }, [&] { over_ = true; });
    return to_schedule(instance_, pool_.best().starts);
  }

 private:
  void work(std::uint64_t seed) {
    constexpr std::uint64_t slice = 1'000'000;
    const bool limited = options_.work_limit > 0 || has_deadline(options_.stop);
    const std::uint64_t limit = options_.work_limit > 0 ? options_.work_limit : unlimited;
    const std::uint64_t patience = limited ? unlimited : patience_for(problem_);
    Improver improver(problem_, pool_, seed);
    Time best = pool_.best_cost();
    std::uint64_t improved_at = 0;
    while (best > lower_bound_ && improver.spent() < limit &&
           improver.spent() - improved_at < patience && !stop_.reached()) {
      improver.run(std::min(slice, limit - improver.spent()), lower_bound_, stop_,
                   [&](std::span<const Time> starts, Time makespan) { report(starts, makespan); });
      if (pool_.best_cost() < best) improved_at = improver.spent();
      best = pool_.best_cost();
    }
  }

  void report(std::span<const Time> starts, Time makespan) {
    const std::lock_guard lock(mutex_);
    if (!options_.on_improvement || over_ || makespan >= reported_) return;
    reported_ = makespan;
    options_.on_improvement(to_schedule(instance_, starts));
  }

  const Instance& instance_;
  const LocalSearchOptions& options_;
  Time lower_bound_;
  ShopProblem problem_;
  ElitePool pool_{problem_.size(), LocalSearch::distance};
  std::atomic<bool> over_ = false;
  Stop stop_;
  std::mutex mutex_;
  Time reported_ = std::numeric_limits<Time>::max();
};

}  // namespace

Schedule tabu_search(const Instance& instance, const LocalSearchOptions& options) {
  validate(instance);
  require_plain_job_shop(instance, "the tabu heuristic");
  validate_threads(options.threads);
  if (options.initial) validate_initial(instance, *options.initial);
  return TabuTeam(instance, options).run();
}

}  // namespace Disjunctive
