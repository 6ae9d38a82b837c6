#include "improve/tabu/evolution.hh"

#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <utility>

namespace Disjunctive::LocalSearch {
namespace {

// Work for each task.
constexpr std::uint64_t dispatch_work = 200;
constexpr std::uint64_t offer_work = 50;
/// A dispatching pass cannot be stopped, and takes too long for more tasks than this.
constexpr int max_dispatched = 300'000;
/// As a multiple of the first walk's.
constexpr std::int64_t patience_from_best = 4;

}  // namespace

Evolution::Evolution(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : problem_(problem),
      pool_(pool),
      random_(seed),
      starting_points_(problem),
      sequencing_(problem) {}

std::uint64_t Evolution::work() const {
  return work_ + sequencing_.work() + walk_.work() + path_.work();
}

void Evolution::advance(std::uint64_t amount, const Slice& slice) {
  const std::uint64_t until = work() + amount;
  switch (phase_) {
    case Phase::opening:
      dispatch_again(slice);
      break;
    case Phase::planning:
      follow(pool_.next_plan(random_));
      break;
    case Phase::relinking:
      while (!path_.over() && work() < until) path_.step();
      if (path_.over()) begin_walk();
      break;
    case Phase::walking:
      const auto over = [&] { return walk_.over() || walk_.best_makespan() <= slice.lower_bound; };
      while (!over() && work() < until) walk_.step();
      if (!over()) break;
      end_walk(slice);
      break;
  }
}

void Evolution::take_up_best(const Slice& slice) {
  const Time best = pool_.best_cost();
  if (phase_ == Phase::opening || best >= std::exchange(best_seen_, best)) return;
  if (phase_ == Phase::walking) {
    if (walk_.best_makespan() <= best) return;
    end_walk(slice);
  }
  sequencing_.load(ranks_of(problem_, pool_.best().starts));
  patience_ = patience_from_best * pool_.first_patience();
  begin_walk();
}

void Evolution::publish(const Slice& slice) {
  if (phase_ == Phase::walking && pool_.record(walk_.best_starts(), walk_.best_makespan())) {
    slice.on_better(walk_.best_starts(), walk_.best_makespan());
  }
}

/// One pass of the opening, which goes back and forth while that helps.
void Evolution::dispatch_again(const Slice& slice) {
  constexpr int spare_passes = 4;
  if (passes_ >= last_useful_pass_ + spare_passes || problem_.size() > max_dispatched) {
    dispatched_ = {};
    begin_first_walk(slice);
    return;
  }
  work_ += dispatch_work * problem_.durations.size();
  if (passes_ == 0) dispatched_ = pool_.best().starts;
  const Side side = passes_++ % 2 == 0 ? later : earlier;
  dispatched_ = starting_points_.turn(dispatched_, side);
  if (side == later) return;
  const Time makespan = makespan_of(problem_, dispatched_);
  if (!pool_.record(dispatched_, makespan)) return;
  last_useful_pass_ = passes_;
  slice.on_better(dispatched_, makespan);
}

/// From the shortest of the pool's best, the order by progress, and the order by windows.
void Evolution::begin_first_walk(const Slice& slice) {
  Ranks start = ranks_of(problem_, pool_.best().starts);
  Time shortest = pool_.best_cost();
  const auto consider = [&](const std::optional<Ranks>& ranks) {
    if (!ranks) return;
    sequencing_.load(*ranks);
    if (sequencing_.makespan() >= shortest) return;
    shortest = sequencing_.makespan();
    start = *ranks;
  };
  if (problem_.size() <= max_dispatched) {
    consider(starting_points_.by_progress());
    consider(starting_points_.by_windows(slice.lower_bound, slice.stop));
  }
  work_ += 4 * dispatch_work * problem_.durations.size();
  sequencing_.load(start);
  patience_ = pool_.first_patience();
  begin_walk();
}

void Evolution::follow(const ElitePool::Plan& plan) {
  patience_ = plan.patience;
  if (plan.from) {
    path_.start(*plan.from, *plan.towards, 0.3 + 0.2 * random_.fraction());
    phase_ = Phase::relinking;
  } else {
    sequencing_.load(fresh_ranks());
    begin_walk();
  }
}

/// The shorter of two kinds of random schedule.
Ranks Evolution::fresh_ranks() {
  if (problem_.size() > max_dispatched) return ranks_of(problem_, pool_.best().starts);
  work_ += (2 * dispatch_work + offer_work) * problem_.durations.size();
  const std::vector<Time> mixed = starting_points_.at_random(random_);
  const std::vector<Time> sloped = starting_points_.by_slope(random_);
  const bool flows = makespan_of(problem_, sloped) < makespan_of(problem_, mixed);
  return ranks_of(problem_, flows ? sloped : mixed);
}

void Evolution::begin_walk() {
  sequencing_.update();
  walk_.start(patience_);
  phase_ = Phase::walking;
}

void Evolution::end_walk(const Slice& slice) {
  publish(slice);
  best_seen_ = std::min(best_seen_, walk_.best_makespan());
  pool_.admit(ranks_of(problem_, walk_.best_starts()), walk_.best_makespan());
  work_ += 500 + offer_work * problem_.durations.size();
  phase_ = Phase::planning;
}

}  // namespace Disjunctive::LocalSearch
