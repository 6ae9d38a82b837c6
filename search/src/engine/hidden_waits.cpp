#include "engine/hidden_waits.hh"

#include <algorithm>

#include "improve/neighbourhoods/free_tasks.hh"

namespace Disjunctive {

HiddenWaits::HiddenWaits(SearchNode root, NodeModel& model, const Stop& stop)
    : root_(std::move(root)), model_(model) {
  const ShopState& state = root_.state;
  for (const std::vector<int>& job : jobs_of(state.problem())) {
    const auto [first, last] =
        std::ranges::minmax(job, {}, [&](int task) { return state.earliest_start(task); });
    if (first == last || !state.is_present(first) || !state.is_present(last) ||
        !state.modes_of(first).empty()) {
      continue;
    }
    SearchNode probe = root_;
    if (!probe.state.start_at_or_before(first, state.earliest_start(first)) ||
        !probe.state.propagate(stop))
      continue;
    const Time known_room = probe.state.last_start(last) - state.earliest_start(last);
    if (probe.propagate(model, stop) &&
        2 * (probe.state.last_start(last) - state.earliest_start(last)) < known_room) {
      suspects_.push_back({first, last});
    }
  }
}

Time HiddenWaits::effort() const {
  Time steps = 0;
  for (const Ends& job : suspects_) {
    steps += root_.state.latest_start(job.first) - root_.state.earliest_start(job.first) + 1;
  }
  return steps;
}

std::optional<std::vector<MaxWait>> HiddenWaits::prove(const Stop& stop) const {
  std::vector<MaxWait> waits;
  for (const auto [first, last] : suspects_) {
    SearchNode node = root_;
    Time most = 0;
    do {
      if (stop.reached()) return std::nullopt;
      most = std::max(most, node.state.last_start(last) - node.state.latest_end(first));
    } while (node.state.start_at_or_before(first, node.state.latest_start(first) - 1) &&
             node.propagate(model_, stop));
    if (most <= max_time) waits.push_back({first, last, static_cast<int>(most)});
  }
  return waits;
}

}  // namespace Disjunctive
