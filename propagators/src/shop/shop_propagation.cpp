// Carlier and Pinson's `Local` (1994, §4.2): precedences are followed at once, and the resources
// whose tasks changed wait in a queue.

#include <disjunctive/one_machine/filter.hh>
#include <disjunctive/shop_state.hh>

#include <algorithm>
#include <utility>

#include "one_machine/lanes.hh"
#include "shop/positive_cycle.hh"
#include "shop/shop_graph.hh"
#include "shop/work_queue.hh"

namespace Disjunctive {

class ShopPropagation {
 public:
  explicit ShopPropagation(ShopState& state)
      : state_(state),
        graph_(*state.graph_),
        rules_(graph_.options.rules),
        bounds_(state.bounds_.data()),
        links_(graph_.links.data()),
        resource_count_(static_cast<int>(graph_.work.size())),
        scratch_(thread_scratch()) {
    scratch_.resources.reset(resource_count_ + 1);
    scratch_.forks.reset(static_cast<int>(graph_.links.size()));
  }

  bool run(const Stop& stop) {
    if (std::exchange(state_.unchecked_cycles_, false) && has_positive_cycle(graph_, state_)) {
      return false;
    }
    if (!take_pending()) return false;
    // Work counts tasks filtered. Going round and round is the sign of a cycle of selected arcs.
    Time work = 0;
    Time next_stop_check = tasks_between_stop_checks;
    Time next_cycle_check = rounds_before_cycle_check * (state_.size() + 1);
    while (follow_forks()) {
      if (scratch_.resources.empty()) return true;
      if (work >= next_stop_check) {
        if (stop.reached()) return postpone();
        next_stop_check = work + tasks_between_stop_checks;
      }
      if (work >= next_cycle_check) {
        if (has_positive_cycle(graph_, state_)) return false;
        if (work >= rounds_with_not_last * (state_.size() + 1)) rules_.not_first_not_last = false;
        next_cycle_check *= 2;
      }
      const int resource = scratch_.resources.pop();
      if (resource == resource_count_) continue;
      if (!filter(resource)) return false;
      work += std::ssize(graph_.problem.resources[resource]);
    }
    return false;
  }

 private:
  static constexpr Time tasks_between_stop_checks = 8192;
  static constexpr Time rounds_before_cycle_check = 32;
  /// Two short tasks among long ones can each be "not first" and push the other up by its own
  /// duration, a billion times over. No other rule creeps without a cycle.
  static constexpr Time rounds_with_not_last = 512;
  /// More changes than this are taken in topological order, so that long chains are walked once.
  static constexpr std::size_t few_changes = 32;

  struct Scratch {
    WorkQueue resources;
    WorkQueue forks;  ///< raised bounds with several arcs or resources
    std::vector<Time> times;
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

  bool filter(int resource) {
    const std::vector<int>& members = graph_.problem.resources[resource];
    if (members.size() > OneMachine::max_fixed_tasks ||
        !graph_.orders_of(resource, state_.orders_).empty()) {
      return filter_as_arrays(resource);
    }
    OneMachine::Raise raises[2 * OneMachine::max_fixed_tasks];
    const int count = OneMachine::fixed_pass(
        {bounds_, state_.durations_, members, graph_.work[resource], graph_.earliest,
         state_.max_makespan(),
         state_.arcs_.empty() ? OneMachine::Arcs{} : state_.arcs_on(resource)},
        rules_, raises);
    for (int index = 0; index < count; ++index) {
      if (!raise(raises[index].bound, raises[index].value)) return false;
    }
    return count >= 0;
  }

  /// With a horizon of zero, the tails are the negated latest ends that the state holds.
  bool filter_as_arrays(int resource) {
    const std::vector<int>& members = graph_.problem.resources[resource];
    const std::size_t count = members.size();
    scratch_.times.resize(std::max(scratch_.times.size(), 5 * count));
    const auto row = [&](int number) { return std::span(&scratch_.times[number * count], count); };
    const auto heads = row(0), durations = row(1), tails = row(2);
    const auto new_heads = row(3), new_tails = row(4);
    for (std::size_t position = 0; position < count; ++position) {
      heads[position] = bounds_[2 * members[position]];
      tails[position] = bounds_[2 * members[position] + 1];
      durations[position] = state_.duration(members[position]);
    }
    OneMachine::Tasks tasks{heads, durations, tails};
    tasks.arcs = state_.arcs_on(resource);
    if (!OneMachine::filter(tasks, rules_, graph_.options.algorithm, new_heads, new_tails,
                            graph_.orders_of(resource, state_.orders_)))
      return false;
    for (std::size_t position = 0; position < count; ++position) {
      if (!raise(2 * members[position], new_heads[position]) ||
          !raise(2 * members[position] + 1, new_tails[position])) {
        return false;
      }
    }
    return true;
  }

  ShopState& state_;
  const ShopGraph& graph_;
  Rules rules_;
  std::int32_t* bounds_;
  const ShopGraph::Link* links_;
  int resource_count_;
  Scratch& scratch_;
};

bool ShopState::propagate(const Stop& stop) {
  return at_fixpoint() || ShopPropagation(*this).run(stop);
}

}  // namespace Disjunctive
