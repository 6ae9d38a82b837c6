#include <disjunctive/heuristics.hh>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "heuristics/machine_orders.hh"
#include "relaxations/carlier.hh"
#include "relaxations/outline.hh"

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
    Partial partial{MachineOrders(outline_.problem)};
    while (open_count(partial) > backtrack_ && !stop_.reached()) {
      add(partial, open_machines(partial).front().machine);
    }
    try_all_orders(partial);
    // Once stopped, machines may have been ordered in haste.
    if (stop_.reached()) keep(list_schedule(outline_.problem, outline_.paths.tails));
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

  /// Orders an open machine, and returns the makespan of its one-machine problem.
  Time sequence(MachineOrders& orders, int machine) const {
    const MachineView view(outline_.problem, orders.paths(), machine);
    const auto adopt = [&](CarlierResult result) {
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
  void resequence(MachineOrders& orders, MachineValue& entry) const {
    const Time before = orders.makespan();
    std::vector<int> old_order = orders.set_order(entry.machine, {});
    orders.update();
    entry.value = sequence(orders, entry.machine);
    if (orders.makespan() <= before) return;
    orders.set_order(entry.machine, std::move(old_order));
    orders.update();
  }

  /// Orders one more machine, and reoptimises.
  void add(Partial& partial, int machine) const {
    partial.ordered.push_back({machine, sequence(partial.orders, machine)});
    Time before = std::numeric_limits<Time>::max();
    for (int round = 0;
         round < partial_rounds || (open_count(partial) == 0 && partial.orders.makespan() < before);
         ++round) {
      before = partial.orders.makespan();
      for (MachineValue& entry : partial.ordered) {
        if (stop_.reached()) return;
        resequence(partial.orders, entry);
      }
      sort_worst_first(partial.ordered);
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
  const Outline outline(instance);
  return to_schedule(instance, ShiftingBottleneck(outline, backtrack, stop).run());
}

}  // namespace Disjunctive
