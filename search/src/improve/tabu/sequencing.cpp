#include "improve/tabu/sequencing.hh"

#include <algorithm>

namespace Disjunctive::LocalSearch {

Ranks ranks_of(const ShopProblem& problem, std::span<const Time> starts) {
  return rank_by(problem, [&](int task) { return starts[task]; });
}

Sequencing::Sequencing(const ShopProblem& problem)
    : problem_(problem),
      graph_(problem),
      order_(none()),
      place_(none()),
      dragged_(none() + 1),
      buffer_(none() + 1) {
  for (const Side side : {earlier, later}) {
    reach_[side].resize(none() + 1);
    graph_.neighbours[side].push_back({none(), none()});  // takes writes that would need a branch
  }
}

void Sequencing::load(const Ranks& ranks) {
  auto& before = graph_.neighbours[earlier];
  auto& after = graph_.neighbours[later];
  for (const auto& tasks : problem_.resources) {
    for (const int task : tasks) buffer_[ranks[task]] = task;
    int previous = none();
    for (const int task : std::span(buffer_).first(tasks.size())) {
      before[task].machine = previous;
      after[previous].machine = task;
      previous = task;
    }
    after[previous].machine = none();
  }
  // Breadth first, so that nodes close in the order seldom wait for each other in a sweep.
  std::vector<int>& waiting = buffer_;
  int count = 0;
  for (int node = 0; node < none(); ++node) {
    waiting[node] = (before[node].job != none()) + (before[node].machine != none());
    if (waiting[node] == 0) order_[count++] = node;
  }
  waiting[none()] = 0;
  for (int place = 0; place < count; ++place) {
    const int node = order_[place];
    place_[node] = place;
    for (const int next : {after[node].job, after[node].machine}) {
      if (--waiting[next] == 0) order_[count++] = next;
    }
  }
  visits_ += 12 * order_.size();
  first_changed_ = 0;
  last_changed_ = none() - 1;
  update();
}

template <Side side>
void Sequencing::relink(int task, int past) {
  Neighbours* const ahead = graph_.neighbours[side].data();
  Neighbours* const behind = graph_.neighbours[opposite(side)].data();
  ahead[behind[task].machine].machine = ahead[task].machine;
  behind[ahead[task].machine].machine = behind[task].machine;
  ahead[task].machine = ahead[past].machine;
  behind[ahead[past].machine].machine = task;
  ahead[past].machine = task;
  behind[task].machine = past;
}

/// After `relink`: carries `task`, and all that it drags along, beyond `past` in the topological
/// order. Returns false if it drags `past` itself, which is a cycle.
template <Side side>
bool Sequencing::reorder(int task, int past) {
  constexpr int step = side == later ? 1 : -1;
  const Neighbours* const behind = neighbours(opposite(side));
  int* const order = order_.data();
  int* const place = place_.data();
  int* const dragged = dragged_.data();
  int* const carried = buffer_.data();
  const int from = place[task];
  const int to = place[past];
  int count = 1;
  int free = from;
  carried[0] = task;
  dragged[task] = 1;
  for (int at = from + step; at != to + step; at += step) {
    const int node = order[at];
    const int drag = dragged[behind[node].job] | dragged[behind[node].machine];
    dragged[node] = drag;
    carried[count] = node;
    order[free] = node;
    place[node] = free;
    count += drag;
    free += step * (1 - drag);
  }
  const bool acyclic = dragged[past] == 0;
  for (int index = 0; index < count; ++index, free += step) {
    const int node = carried[index];
    dragged[node] = 0;
    order[free] = node;
    place[node] = free;
  }
  first_changed_ = std::min(first_changed_, side == later ? from : to);
  last_changed_ = std::max(last_changed_, side == later ? to : from);
  visits_ += 3 * static_cast<std::uint64_t>(step * (to - from));
  return acyclic;
}

void Sequencing::apply(const Move& move) {
  if (move.side == later) {
    relink<later>(move.task, move.past);
    reorder<later>(move.task, move.past);
  } else {
    relink<earlier>(move.task, move.past);
    reorder<earlier>(move.task, move.past);
  }
}

bool Sequencing::try_swap(int task) {
  const int next = neighbours(later)[task].machine;
  relink<later>(task, next);
  if (reorder<later>(task, next)) return true;
  relink<earlier>(task, next);  // both were carried, so the new order suits the old links
  return false;
}

/// Recomputes `reach(side)` from place `from` to the other end of the order.
template <Side side>
void Sequencing::sweep(int from) {
  constexpr std::ptrdiff_t step = side == earlier ? 1 : -1;
  const std::ptrdiff_t end = side == earlier ? none() : -1;
  const Neighbours* const links = neighbours(side);
  const int* const order = order_.data();
  const int* const durations = graph_.durations.data();
  Time* const reach = reach_[side].data();
#pragma GCC unroll 4
  for (std::ptrdiff_t at = from; at != end; at += step) {
    const int node = order[at];
    reach[node] = std::max(reach[links[node].job], reach[links[node].machine]) + durations[node];
  }
  visits_ += step * (end - from);
}

void Sequencing::update() {
  sweep<earlier>(first_changed_);
  sweep<later>(last_changed_);
  first_changed_ = none();
  last_changed_ = -1;
  Time makespan = 0;
  for (const int sink : graph_.sinks) makespan = std::max(makespan, reach_[earlier][sink]);
  makespan_ = makespan;
  visits_ += graph_.sinks.size();
}

void Sequencing::copy_starts(std::vector<Time>& starts) const {
  starts.resize(problem_.durations.size());
  for (std::size_t task = 0; task < starts.size(); ++task) {
    starts[task] = reach_[earlier][task] - graph_.durations[task];
  }
}

}  // namespace Disjunctive::LocalSearch
