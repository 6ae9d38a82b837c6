// Carlier and Pinson's `Local` (1994, §4.2): precedences are followed at once, and the resources
// whose tasks changed wait in a queue.

#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <utility>

#include "shop/filter_resource.hh"
#include "shop/general_propagation.hh"
#include "shop/watchdog.hh"
#include "shop/work_queue.hh"

namespace Disjunctive {

class ShopPropagation {
 public:
  explicit ShopPropagation(ShopState& state)
      : state_(state),
        graph_(*state.graph_),
        bounds_(state.bounds_.data()),
        links_(graph_.links.data()),
        resource_count_(static_cast<int>(graph_.work.size())),
        scratch_(thread_scratch()) {
    scratch_.resources.reset(resource_count_ + 1);
    scratch_.forks.reset(static_cast<int>(graph_.links.size()));
  }

  bool run(const Stop& stop) {
    if (!take_pending()) return false;
    Watchdog watchdog(graph_, state_, stop);
    while (follow_forks()) {
      if (scratch_.resources.empty()) return true;
      if (graph_.grid.holds(state_.max_makespan())) {
        return propagate_in_grid(graph_, state_, bounds_, scratch_.resources, watchdog) &&
               postpone();
      }
      if (const auto verdict = watchdog.check(); verdict != Watchdog::Verdict::go_on) {
        return verdict == Watchdog::Verdict::stopped && postpone();
      }
      const int resource = scratch_.resources.pop();
      if (resource == resource_count_) continue;
      if (!filter(resource, watchdog.rules())) return false;
      watchdog.count(std::ssize(graph_.problem.resources[resource]));
    }
    return false;
  }

 private:
  /// More changes than this are taken in topological order, so that long chains are walked once.
  static constexpr std::size_t few_changes = 32;

  struct Scratch {
    WorkQueue resources;
    WorkQueue forks;  ///< raised bounds with several arcs or resources
  };

  static Scratch& thread_scratch() {
    thread_local Scratch scratch;
    return scratch;
  }

  bool take_pending() {
    std::vector<int>& pending = state_.pending_;
    const auto earlier = [&](int a, int b) { return graph_.rank[a] < graph_.rank[b]; };
    if (pending.size() > few_changes && !std::is_sorted(pending.begin(), pending.end(), earlier)) {
      std::sort(pending.begin(), pending.end(), earlier);
    }
    for (const int bound : pending) {
      if (!set_and_follow(bound, bounds_[bound])) return false;
    }
    pending.clear();
    return true;
  }

  bool postpone() {
    while (!scratch_.resources.empty()) {
      const int resource = scratch_.resources.pop();
      if (resource == resource_count_) continue;
      state_.pending_.push_back(2 * graph_.problem.resources[resource].front());
    }
    return true;
  }

  bool raise(int bound, Time value) {
    return value <= bounds_[bound] || set_and_follow(bound, value);
  }

  /// Sets a bound, and walks down the chain of first arcs for as long as that raises anything.
  bool set_and_follow(int bound, Time value) {
    do {
      const ShopGraph::Link& link = links_[bound];
      if (value + link.duration + bounds_[bound ^ 1] > 0) return false;
      bounds_[bound] = static_cast<std::int32_t>(value);
      scratch_.resources.push(link.resource);
      if (link.has_more) scratch_.forks.push(bound);
      value += link.gap;
      bound = link.next;
    } while (value > bounds_[bound]);
    return true;
  }

  bool follow_forks() {
    while (!scratch_.forks.empty()) {
      const int bound = scratch_.forks.pop();
      for (const int resource : graph_.resources[bound / 2]) scratch_.resources.push(resource);
      for (const auto& [target, gap] : graph_.arcs[bound]) {
        if (!raise(target, bounds_[bound] + gap)) return false;
      }
    }
    return true;
  }

  bool filter(int resource, const Rules& rules) {
    const std::span<int> orders = graph_.orders_of(resource, state_.orders_);
    return filter_resource({bounds_, state_.durations_, graph_.problem.resources[resource],
                            graph_.work[resource], graph_.earliest, state_.max_makespan(),
                            state_.arcs_.empty() ? OneMachine::Arcs{} : state_.arcs_on(resource)},
                           rules, graph_.options.algorithm, !orders.empty(), orders,
                           [&](int bound, Time value) { return raise(bound, value); });
  }

  ShopState& state_;
  const ShopGraph& graph_;
  std::int32_t* bounds_;
  const ShopGraph::Link* links_;
  int resource_count_;
  Scratch& scratch_;
};

bool ShopState::propagate(const Stop& stop) {
  if (at_fixpoint()) return true;
  if (std::exchange(unchecked_cycles_, false) && has_positive_cycle(*graph_, *this)) return false;
  return is_general() ? GeneralPropagation(*this).run(stop) : ShopPropagation(*this).run(stop);
}

}  // namespace Disjunctive
