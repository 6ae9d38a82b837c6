#include "improve/neighbourhoods/polisher.hh"

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <cmath>

#include "proof/find_schedule.hh"

namespace Disjunctive::LocalSearch {
namespace {

/// How often the windows may cover a schedule without a gain before it is left.
constexpr double covers = 2;

/// Grows from 30, through about 150 after a second, to where a window takes some 30 ms.
std::uint64_t failure_limit_after(std::uint64_t work) {
  return std::min<std::uint64_t>(30 + static_cast<std::uint64_t>(std::sqrt(work)) / 250, 1000);
}

}  // namespace

Polisher::Polisher(const ShopProblem& problem, ElitePool& pool, std::uint64_t seed)
    : problem_(problem), pool_(pool), random_(seed), sequencing_(problem) {}

void Polisher::advance(const Slice& slice) {
  if (chances_ <= 0 || pool_.best_cost() < best_seen_) {
    take_next();
  } else if (sequencing_.makespan() > max_time) {
    chances_ = 0;  // a window's releases would not fit
  } else {
    solve_window(slice);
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

/// The size of the windows is steered so that half of them are solved to the end.
void Polisher::solve_window(const Slice& slice) {
  const std::uint64_t work_before = work_;
  const Window window = cut_window(problem_, sequencing_, static_cast<int>(window_size_), random_);
  chances_ -= static_cast<double>(window.tasks.size()) / problem_.size();
  work_ += 30 * ranks_.size() + 200 * window.tasks.size();
  FindOptions options;
  options.stop = slice.stop;
  options.failure_limit = failure_limit_after(window_work_);
  options.minimize = true;
  const FindResult result =
      find_schedule(ShopState(window.problem, sequencing_.makespan() - 1), options, window.starts);
  work_ += (1500 + 45 * window.tasks.size()) * (result.nodes + 8);
  window_work_ += work_ - work_before;
  window_size_ = std::clamp(window_size_ * (result.exhausted ? 1.04 : 0.96), 10.0, 1000.0);
  window_size_ = std::min<double>(window_size_, problem_.size());
  if (result.best) paste(window, result.best->starts, slice);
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
