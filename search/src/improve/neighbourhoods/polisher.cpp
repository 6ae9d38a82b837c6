#include "improve/neighbourhoods/polisher.hh"

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <cmath>
#include <utility>

#include "improve/tabu/tabu_walk.hh"
#include "proof/find_schedule.hh"

namespace Disjunctive::LocalSearch {
namespace {

/// The mean size of the windows for tabu search.
constexpr double walk_size = 2200;
/// The patience of a walk in a window, and the work that adds a step to it.
constexpr std::int64_t first_patience = 2000;
constexpr std::uint64_t work_per_patience = 2'000'000;
/// In a large shop the exact search has one part in this many of the work.
constexpr std::uint64_t parts = 5;
/// How often the windows may cover a schedule without a gain before it is left.
constexpr double covers = 2;

/// Grows from 30, through about 150 after a second, to where a window takes some 30 ms.
std::uint64_t failure_limit_after(std::uint64_t work) {
  return std::min<std::uint64_t>(30 + static_cast<std::uint64_t>(std::sqrt(work)) / 250, 1000);
}

}  // namespace

struct Polisher::WindowWalk {
  WindowWalk(Window cut, Random& random)
      : window(std::move(cut)), sequencing(window.problem), walk(sequencing, random) {
    sequencing.load(ranks_of(window.problem, window.starts));
  }
  [[nodiscard]] std::uint64_t work() const { return sequencing.work() + walk.work(); }

  Window window;
  Sequencing sequencing;
  TabuWalk walk;
};

Polisher::Polisher(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : problem_(problem), pool_(pool), random_(seed), sequencing_(problem) {}

Polisher::~Polisher() = default;

void Polisher::advance(std::uint64_t amount, const Slice& slice) {
  if (walk_) {
    walk_on(amount, slice);
  } else if (chances_ <= 0 || pool_.best_cost() < best_seen_) {
    take_next();
  } else if (sequencing_.makespan() > max_time) {
    chances_ = 0;  // a window's releases would not fit
  } else if (problem_.size() < large_shop || parts * exact_work_ < work_) {
    solve_exactly(slice);
  } else {
    walk_ = std::make_unique<WindowWalk>(cut(walk_size * (0.5 + random_.fraction())), random_);
    walk_->walk.start(first_patience + static_cast<std::int64_t>(work_ / work_per_patience));
  }
}

/// Hands back the schedule in hand if it has gained, and takes a new best, or else a member.
void Polisher::take_next() {
  if (sequencing_.makespan() < taken_makespan_) pool_.admit(ranks_, sequencing_.makespan(), true);
  const Time best = pool_.best_cost();
  const auto member = best < best_seen_ ? nullptr : pool_.next_to_polish();
  ranks_ = member ? *member : ranks_of(problem_, pool_.best().starts);
  best_seen_ = best;
  sequencing_.load(ranks_);
  taken_makespan_ = sequencing_.makespan();
  chances_ = covers;
  work_ += 500 + 30 * ranks_.size();
}

Window Polisher::cut(double size) {
  Window window = cut_window(problem_, sequencing_, static_cast<int>(size), random_);
  chances_ -= static_cast<double>(window.tasks.size()) / problem_.size();
  work_ += 30 * ranks_.size() + 200 * window.tasks.size();
  return window;
}

/// The size of these windows is steered so that half of them are solved to the end.
void Polisher::solve_exactly(const Slice& slice) {
  const std::uint64_t work_before = work_;
  const Window window = cut(exact_size_);
  FindOptions options;
  options.stop = slice.stop;
  options.failure_limit = failure_limit_after(exact_work_);
  options.minimize = true;
  const FindResult result =
      find_schedule(ShopState(window.problem, sequencing_.makespan() - 1), options, window.starts);
  work_ += (1500 + 45 * window.tasks.size()) * (result.nodes + 8);
  exact_work_ += work_ - work_before;
  exact_size_ = std::clamp(exact_size_ * (result.exhausted ? 1.04 : 0.96), 10.0, 1000.0);
  exact_size_ = std::min<double>(exact_size_, problem_.size());
  if (result.best) paste(window, result.best->starts, slice);
}

void Polisher::walk_on(std::uint64_t amount, const Slice& slice) {
  TabuWalk& walk = walk_->walk;
  const auto over = [&] { return walk.over() || walk.best_makespan() <= slice.lower_bound; };
  const std::uint64_t work_before = walk_->work();
  while (!over() && walk_->work() < work_before + amount) walk.step();
  work_ += walk_->work() - work_before;
  if (!over()) return;
  paste(walk_->window, walk.best_starts(), slice);
  walk_.reset();
}

void Polisher::paste(const Window& window, const std::vector<Time>& starts, const Slice& slice) {
  const Time before = sequencing_.makespan();
  paste_window(window, starts, ranks_);
  sequencing_.load(ranks_);
  const Time makespan = sequencing_.makespan();
  if (makespan >= before) return;
  chances_ = covers;
  sequencing_.copy_starts(starts_);
  if (!pool_.record(starts_, makespan)) return;
  best_seen_ = makespan;
  slice.on_better(starts_, makespan);
}

}  // namespace Disjunctive::LocalSearch
