#include "local/improver.hh"

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <limits>

#include "local/relinking.hh"
#include "local/sequencing.hh"
#include "local/tabu_walk.hh"
#include "random.hh"

namespace Disjunctive {

std::vector<Time> first_schedule(const ShopProblem& problem) {
  return list_schedule(problem, heads_and_tails(problem).tails);
}

class Improver::Search {
 public:
  Search(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
      : problem_(problem), pool_(pool), random_(seed), sequencing_(problem) {}

  void run(std::uint64_t work, Time lower_bound, const Stop& stop, const OnBetter& on_better) {
    constexpr std::uint64_t work_between_checks = 50'000;
    if (pool_.best_makespan() == std::numeric_limits<Time>::max()) {
      offer(first_schedule(problem_), on_better);
    }
    allowed_ = std::min(allowed_, spent());
    allowed_ += std::min(work, std::numeric_limits<std::uint64_t>::max() - allowed_);
    while (spent() < allowed_ && pool_.best_makespan() > lower_bound && !stop.reached()) {
      advance(std::min(allowed_, spent() + work_between_checks), lower_bound, on_better);
    }
    if (phase_ == Phase::walking && pool_.record(walk_.best_starts(), walk_.best_makespan())) {
      on_better(walk_.best_starts(), walk_.best_makespan());
    }
  }

 private:
  enum class Phase { planning, relinking, walking };

  [[nodiscard]] std::uint64_t spent() const {
    return other_work_ + sequencing_.visits() + walk_.work() + path_.work();
  }

  void offer(std::span<const Time> starts, const OnBetter& on_better) {
    other_work_ += 500 + 30 * starts.size();
    if (pool_.offer(starts)) on_better(starts, makespan_of(problem_, starts));
  }

  /// Goes on with the present phase until it ends or `spent()` reaches `until`.
  void advance(std::uint64_t until, Time lower_bound, const OnBetter& on_better) {
    switch (phase_) {
      case Phase::planning:
        follow(pool_.next_plan(random_));
        break;
      case Phase::relinking:
        while (!path_.over() && spent() < until) path_.step();
        if (path_.over()) begin_walk();
        break;
      case Phase::walking:
        const auto over = [&] { return walk_.over() || walk_.best_makespan() <= lower_bound; };
        while (!over() && spent() < until) walk_.step();
        if (!over()) break;
        phase_ = Phase::planning;
        offer(walk_.best_starts(), on_better);
        break;
    }
  }

  void follow(const ElitePool::Plan& plan) {
    patience_ = plan.patience;
    if (plan.towards) {
      path_.start(*plan.from, *plan.towards, 30 * 0.01 + 20 * 0.01 * random_.fraction());
      phase_ = Phase::relinking;
      return;
    }
    sequencing_.load(plan.from ? *plan.from : fresh_ranks());
    begin_walk();
  }

  Ranks fresh_ranks() {
    std::vector<Time> priority(problem_.size());
    for (Time& value : priority) value = random_.below(1 << 30);
    other_work_ += 150 * priority.size();
    return ranks_of(problem_, list_schedule(problem_, priority));
  }

  void begin_walk() {
    sequencing_.update();
    walk_.start(patience_);
    phase_ = Phase::walking;
  }

  const ShopProblem& problem_;
  ElitePool& pool_;
  Random random_;
  Sequencing sequencing_;
  TabuWalk walk_{sequencing_, random_};
  Relinking path_{sequencing_, random_};
  Phase phase_ = Phase::planning;
  std::int64_t patience_ = 0;
  std::uint64_t other_work_ = 0;
  std::uint64_t allowed_ = 0;
};

Improver::Improver(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : search_(std::make_unique<Search>(problem, pool, seed)) {}

Improver::~Improver() = default;

void Improver::run(std::uint64_t work, Time lower_bound, const Stop& stop,
                   const OnBetter& on_better) {
  search_->run(work, lower_bound, stop, on_better);
}

}  // namespace Disjunctive
