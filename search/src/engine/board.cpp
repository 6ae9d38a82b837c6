#include "engine/board.hh"

#include <disjunctive/check.hh>

#include <algorithm>
#include <stdexcept>

namespace Disjunctive {

Board::Board(const Instance& instance, const SolveOptions& options)
    : instance_(instance),
      options_(options),
      target_(std::min(max_time, options.max_makespan.value_or(max_time))),
      stop_{.cancelled = &closed_, .outer = &options.stop} {}

void Board::offer(std::span<const Time> starts, Time makespan) {
  if (makespan > target_) return;
  Schedule schedule = to_schedule(instance_, starts);
  if (const auto faults = check(instance_, schedule); !faults.empty()) {
    throw std::logic_error("the solver made an invalid schedule: " + faults.front());
  }
  const std::lock_guard lock(mutex_);
  if (schedule.makespan > target_) return;
  target_ = schedule.makespan - 1;
  result_.schedule = std::move(schedule);
  announce();
}

void Board::raise_lower_bound(Time bound) {
  const std::lock_guard lock(mutex_);
  if (bound <= lower_bound_ && lower_bound_ <= target_) return;
  lower_bound_ = std::max<Time>(bound, lower_bound_);
  announce();
}

void Board::count(std::uint64_t nodes, std::uint64_t failures) {
  const auto passes = [](std::uint64_t total, std::uint64_t limit) {
    return limit > 0 && total >= limit;
  };
  if (passes(nodes_ += nodes, options_.node_limit)) close();
  if (passes(failures_ += failures, options_.failure_limit)) close();
}

Result Board::result() {
  const std::lock_guard lock(mutex_);
  bring_result_up_to_date();
  return result_;
}

void Board::bring_result_up_to_date() {
  result_.lower_bound = lower_bound_;
  result_.status = status_of(result_.schedule, lower_bound_, options_.max_makespan);
  result_.nodes = nodes_;
  result_.failures = failures_;
  result_.seconds = std::chrono::duration<double>(Stop::Clock::now() - began_).count();
}

void Board::announce() {
  if (result_.schedule && lower_bound_ > result_.schedule->makespan) {
    throw std::logic_error("the solver proved a bound above one of its own schedules");
  }
  if (lower_bound_ > target_) close();
  bring_result_up_to_date();
  if (options_.on_progress) options_.on_progress(result_);
}

}  // namespace Disjunctive
