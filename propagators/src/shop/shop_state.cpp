#include <disjunctive/shop_state.hh>

#include <disjunctive/one_machine/orders.hh>

#include <algorithm>
#include <stdexcept>

#include "shop/shop_graph.hh"

namespace Disjunctive {
namespace {

/// Calls `visit(resource, position of first, position of second)` for each resource with both.
template <class Visit>
void for_each_shared_resource(const ShopGraph& graph, int first, int second, Visit visit) {
  const auto ones = graph.resources[first];
  const auto others = graph.resources[second];
  for (std::size_t one = 0; one < ones.size(); ++one) {
    for (std::size_t other = 0; other < others.size(); ++other) {
      if (ones[one] != others[other]) continue;
      visit(ones[one], graph.positions[first][one], graph.positions[second][other]);
    }
  }
}

}  // namespace

ShopState::ShopState(ShopProblem problem, Time max_makespan, const ShopOptions& options,
                     Time earliest)
    : graph_(std::make_shared<const ShopGraph>(std::move(problem), options, earliest)),
      durations_(graph_->durations.data()),
      size_(graph_->problem.size()),
      unchecked_cycles_(graph_->has_cycle) {
  if (std::max(std::abs(max_makespan), std::abs(earliest)) > max_time) {
    throw std::invalid_argument("a shop's times must lie within Gecode's integer limits");
  }
  const std::vector<int>& releases = graph_->problem.releases;
  bounds_.resize(2 * (size_ + 1));
  pending_.resize(bounds_.size());
  for (int task = 0; task <= size_; ++task) {
    const Time release = task < std::ssize(releases) ? releases[task] : earliest;
    bounds_[2 * task] = static_cast<std::int32_t>(std::max(earliest, release));
    bounds_[2 * task + 1] = static_cast<std::int32_t>(-max_makespan);
    for (const int bound : {2 * task, 2 * task + 1}) pending_[graph_->rank[bound]] = bound;
  }
  orders_.resize(graph_->orders_begin.back());
  for (int resource = 0; resource < std::ssize(graph_->problem.resources); ++resource) {
    OneMachine::reset_orders(graph_->orders_of(resource, orders_));
  }
}

const ShopProblem& ShopState::problem() const {
  return graph_->problem;
}

std::span<const int> ShopState::resources_of(int task) const {
  return graph_->resources[task];
}

OneMachine::Arcs ShopState::arcs_on(int resource) const {
  if (arcs_.empty() || arcs_[resource] == 0) return {};
  const int tasks = static_cast<int>(graph_->problem.resources[resource].size());
  const int words = OneMachine::Arcs::words_per_row(tasks);
  const std::uint64_t* rows = arcs_.data() + arcs_[resource];
  return {rows, rows + std::ptrdiff_t{tasks} * words, words};
}

bool ShopState::selected(int before, int after) const {
  if (arcs_.empty()) return false;
  bool found = false;
  for_each_shared_resource(*graph_, before, after, [&](int resource, int from, int to) {
    found = arcs_on(resource).has(from, to);
  });
  return found;
}

bool ShopState::select(int before, int after) {
  if (duration(before) + duration(after) > 0 && selected(after, before)) return false;
  bool shared = false;
  for_each_shared_resource(*graph_, before, after, [&](int resource, int from, int to) {
    shared = true;
    const std::size_t tasks = graph_->problem.resources[resource].size();
    const std::size_t words = OneMachine::Arcs::words_per_row(static_cast<int>(tasks));
    if (arcs_.empty()) arcs_.resize(graph_->problem.resources.size());
    if (arcs_[resource] == 0) {
      arcs_[resource] = arcs_.size();
      arcs_.resize(arcs_.size() + 2 * tasks * words);
    }
    std::uint64_t* rows = arcs_.data() + arcs_[resource];
    rows[from * words + to / 64] |= std::uint64_t{1} << (to % 64);
    rows[(tasks + to) * words + from / 64] |= std::uint64_t{1} << (from % 64);
  });
  if (!shared || before == after) {
    throw std::invalid_argument("an arc joins two different tasks that share a resource");
  }
  pending_.push_back(2 * after);
  return start_at_or_after(after, earliest_end(before)) &&
         start_at_or_before(before, latest_start(after) - duration(before));
}

bool ShopState::tighten(int bound, Time value) {
  if (value <= bounds_[bound]) return true;
  if (value > -(duration(bound / 2) + bounds_[bound ^ 1])) return false;
  bounds_[bound] = static_cast<std::int32_t>(value);
  pending_.push_back(bound);
  return true;
}

}  // namespace Disjunctive
