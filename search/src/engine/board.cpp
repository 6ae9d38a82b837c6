#include "engine/board.hh"

#include <stdexcept>

namespace Disjunctive {
namespace {

bool passes(std::uint64_t total, std::uint64_t limit) {
  return limit > 0 && total >= limit;
}

}  // namespace

Board::Board(Time lower_bound, Time target, const Stop& stop, Listener listener)
    : listener_(std::move(listener)),
      lower_bound_(lower_bound),
      target_(target),
      closed_(lower_bound > target),
      outer_stop_(stop),
      stop_{.cancelled = &closed_, .outer = &outer_stop_} {}

bool Board::offer(const Solution& solution) {
  if (solution.cost > target_) return false;
  auto kept =
      std::make_shared<const Solution>(Solution{solution.starts, solution.slots, solution.cost});
  const std::lock_guard lock(mutex_);
  if (solution.cost > target_) return false;
  best_ = std::move(kept);
  target_ = solution.cost - 1;
  has_solution_ = true;
  announce(&solution);
  return true;
}

void Board::raise_lower_bound(Time bound) {
  const std::lock_guard lock(mutex_);
  if (bound <= lower_bound_) return;
  lower_bound_ = bound;
  announce(nullptr);
}

void Board::limit(std::uint64_t nodes, std::uint64_t failures) {
  node_limit_ = nodes;
  failure_limit_ = failures;
}

void Board::count(std::uint64_t nodes, std::uint64_t failures) {
  if (passes(nodes_ += nodes, node_limit_)) close();
  if (passes(failures_ += failures, failure_limit_)) close();
}

void Board::count_as_if(std::uint64_t nodes) {
  if (passes(nodes, node_limit_) || passes(nodes, failure_limit_)) close();
}

std::shared_ptr<const Solution> Board::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

void Board::announce(const Solution* solution) {
  if (best_ && lower_bound_ > best_->cost) {
    throw std::logic_error("the search proved a bound beyond one of its own solutions");
  }
  if (is_settled()) close();
  listener_(solution);
}

}  // namespace Disjunctive
