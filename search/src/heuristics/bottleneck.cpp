#include <disjunctive/heuristics.hh>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "bounds/carlier.hh"
#include "bounds/outline.hh"
#include "heuristics/machine_orders.hh"

namespace Disjunctive {
namespace {

/// Carlier's algorithm rarely needs more nodes than tasks, but now and then needs millions.
constexpr std::uint64_t carlier_nodes = 200;
/// Rounds of reoptimisation while machines are still open, as in Adams, Balas and Zawack.
constexpr int partial_rounds = 3;
/// No run gets through the orders of this many machines, so trying more would change nothing.
constexpr int max_backtrack = 20;

struct MachineValue {
  int machine = 0;
  Time value = 0;  ///< the makespan of its one-machine problem
};

void sort_worst_first(std::vector<MachineValue>& machines) {
  std::stable_sort(machines.begin(), machines.end(),
                   [](const MachineValue& a, const MachineValue& b) { return a.value > b.value; });
}

/// Some machines, with their orders. The paths of `orders` are up to date.
struct Partial {
  MachineOrders orders;
  std::vector<MachineValue> ordered = {};
};

class ShiftingBottleneck {
 public:
  ShiftingBottleneck(const Outline& outline, int backtrack, const Stop& stop)
      : outline_(outline), backtrack_(std::clamp(backtrack, 1, max_backtrack)), stop_(stop) {}

  std::vector<Time> run() && {
    std::vector<Time> listed = list_schedule(outline_.problem, outline_.paths.tails);
    if (makespan_of(outline_.problem, listed) == outline_.preemptive_bound) return listed;
    Partial partial{MachineOrders(outline_.problem)};
    while (open_count(partial) > backtrack_ && !stop_.reached()) {
      add(partial, open_machines(partial).front().machine);
    }
    if (!partial.ordered.empty() || !stop_.reached()) try_all_orders(partial);
    // A schedule that was finished in haste may be worse than the plainest one.
    if (stop_.reached()) keep(listed);
    return std::move(best_starts_);
  }

 private:
  [[nodiscard]] std::ptrdiff_t open_count(const Partial& partial) const {
    return std::ssize(outline_.machines) - std::ssize(partial.ordered);
  }

  [[nodiscard]] CarlierResult solve(const MachineView& view, std::uint64_t nodes) const {
    return solve_one_machine(view, {.stop = stop_, .node_limit = nodes});
  }

  /// The bottleneck comes first.
  [[nodiscard]] std::vector<MachineValue> open_machines(const Partial& partial) const {
    std::vector<MachineValue> open;
    for (const int machine : outline_.machines) {
      if (!partial.orders.order(machine).empty()) continue;
      const MachineView view(outline_.problem, partial.orders.paths(), machine);
      open.push_back({machine, solve(view, carlier_nodes).makespan});
      if (stop_.reached()) break;
    }
    sort_worst_first(open);
    return open;
  }

  /// Orders an open machine, and returns the makespan of its one-machine problem. Solving that
  /// `backwards` gives another of its optimal orders, which leaves other machines other room.
  Time sequence(MachineOrders& orders, int machine, bool backwards = false) const {
    MachineView view(outline_.problem, orders.paths(), machine);
    if (backwards) view.heads.swap(view.tails);
    const auto adopt = [&](CarlierResult result) {
      if (backwards) std::reverse(result.order.begin(), result.order.end());
      for (int& task : result.order) task = outline_.problem.resources[machine][task];
      orders.set_order(machine, std::move(result.order));
      return result.makespan;
    };
    const Time optimum = adopt(solve(view, carlier_nodes));
    if (orders.update()) return optimum;
    // The order went against a path between two of its tasks. Schrage's never does, as a path
    // leads to a larger head and a smaller tail.
    const Time makespan = adopt(solve(view, 1));
    orders.update();
    return makespan;
  }

  /// Orders a machine anew given all the others, unless that lengthens the longest path.
  void resequence(MachineOrders& orders, MachineValue& entry, bool backwards) const {
    const Time before = orders.makespan();
    std::vector<int> old_order = orders.set_order(entry.machine, {});
    orders.update();
    entry.value = sequence(orders, entry.machine, backwards);
    if (orders.makespan() <= before) return;
    orders.set_order(entry.machine, std::move(old_order));
    orders.update();
  }

  /// Resequences each ordered machine in turn, the worst first, for a few rounds.
  void reoptimise(Partial& partial) const {
    Time before = std::numeric_limits<Time>::max();
    for (int round = 0;
         round < partial_rounds || (open_count(partial) == 0 && partial.orders.makespan() < before);
         ++round) {
      before = partial.orders.makespan();
      for (MachineValue& entry : partial.ordered) {
        if (stop_.reached()) return;
        resequence(partial.orders, entry, (round + entry.machine) % 2 == 1);
      }
      sort_worst_first(partial.ordered);
    }
  }

  /// Opens `count` of the ordered machines at once, from place `first` on, orders them again, and
  /// reoptimises. Keeps the outcome unless it is longer, and returns whether it is shorter.
  bool reopen(Partial& partial, int first, int count) const {
    Partial trial = partial;
    const std::span<MachineValue> group = std::span(trial.ordered).subspan(first, count);
    for (const MachineValue& entry : group) trial.orders.set_order(entry.machine, {});
    trial.orders.update();
    for (MachineValue& entry : group) {
      if (stop_.reached()) return false;
      entry.value = sequence(trial.orders, entry.machine);
    }
    reoptimise(trial);
    const Time gain = partial.orders.makespan() - trial.orders.makespan();
    if (gain >= 0) partial = std::move(trial);
    return gain > 0;
  }

  /// Orders one more machine. Then, after Adams, Balas and Zawack, reoptimises the k machines so
  /// far and reopens about √k of them: the least critical, and in a whole schedule each group.
  void add(Partial& partial, int machine) const {
    partial.ordered.push_back({machine, sequence(partial.orders, machine)});
    reoptimise(partial);
    const int count = static_cast<int>(std::sqrt(partial.ordered.size())) + 1;
    const int last = static_cast<int>(partial.ordered.size()) - count;
    const int lowest = open_count(partial) == 0 ? 0 : std::max(0, last);
    for (int first = last; first >= lowest && !stop_.reached();) {
      first = reopen(partial, first, count) ? last : first - 1;
    }
  }

  void try_all_orders(const Partial& partial) {
    if (open_count(partial) == 0) return keep(partial.orders.paths().heads);
    if (stop_.reached()) {
      return keep(list_schedule(partial.orders.remaining_problem(), partial.orders.paths().tails));
    }
    for (const MachineValue& next : open_machines(partial)) {
      Partial extended = partial;
      add(extended, next.machine);
      try_all_orders(extended);
      if (best_makespan_ == outline_.preemptive_bound || stop_.reached()) return;
    }
  }

  void keep(const std::vector<Time>& starts) {
    const Time makespan = makespan_of(outline_.problem, starts);
    if (makespan >= best_makespan_) return;
    best_makespan_ = makespan;
    best_starts_ = starts;
  }

  const Outline& outline_;
  int backtrack_;
  const Stop& stop_;
  std::vector<Time> best_starts_;
  Time best_makespan_ = std::numeric_limits<Time>::max();
};

}  // namespace

Schedule bottleneck_schedule(const Instance& instance, int backtrack, const Stop& stop) {
  if (backtrack < 0) throw std::invalid_argument("the number of machines to retry is negative");
  const Outline outline(instance, "the shifting bottleneck");
  return to_schedule(instance, ShiftingBottleneck(outline, backtrack, stop).run());
}

}  // namespace Disjunctive
