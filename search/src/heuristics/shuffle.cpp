#include <disjunctive/heuristics.hh>

#include <disjunctive/check.hh>
#include <disjunctive/shop_state.hh>

#include <algorithm>

#include "bounds/outline.hh"
#include "heuristics/machine_orders.hh"
#include "proof/find_schedule.hh"
#include "support/arguments.hh"

namespace Disjunctive {
namespace {

/// Stands for the paper's limit of a minute on each completion, and repeats exactly.
constexpr std::uint64_t failures_per_completion = 20'000;

enum class Pass { greatest_bounds, least_bounds };

class Shuffle {
 public:
  Shuffle(const Outline& outline, std::span<const Time> starts, const Stop& stop)
      : outline_(outline), stop_(stop), orders_(outline.problem) {
    adopt(starts);
  }

  std::vector<Time> run() && {
    for (const Pass pass : {Pass::greatest_bounds, Pass::least_bounds}) {
      while (orders_.makespan() > outline_.preemptive_bound && step(pass)) {
      }
    }
    return orders_.paths().heads;
  }

 private:
  void adopt(std::span<const Time> starts) {
    for (const int machine : outline_.machines) orders_.follow(machine, starts);
    orders_.update();
  }

  /// The longest path through a task of `machine`, if only its order is open.
  static Time bound_without(MachineOrders& orders, const ShopProblem& problem, int machine) {
    std::vector<int> order = orders.set_order(machine, {});
    orders.update();
    Time bound = 0;
    for (const int task : order) {
      bound = std::max(
          bound, orders.paths().heads[task] + problem.durations[task] + orders.paths().tails[task]);
    }
    orders.set_order(machine, std::move(order));
    return bound;
  }

  /// The machines that were not held for the last improvement, in the order of the pass.
  [[nodiscard]] std::vector<std::pair<Time, int>> rank_machines(Pass pass) const {
    MachineOrders scratch = orders_;
    std::vector<std::pair<Time, int>> ranking;
    for (const int machine : outline_.machines) {
      if (stop_.reached()) break;
      if (std::find(held_.begin(), held_.end(), machine) != held_.end()) continue;
      const Time bound = bound_without(scratch, outline_.problem, machine);
      ranking.emplace_back(pass == Pass::greatest_bounds ? -bound : bound, machine);
    }
    std::sort(ranking.begin(), ranking.end());
    return ranking;
  }

  /// Holds the first few machines of the ranking, as in the paper 1 of 10, 3 of 15 and 5 of 20.
  /// Where the paper would give up, it goes on to the next few. Returns whether any of them helped.
  bool step(Pass pass) {
    const std::ptrdiff_t total = std::ssize(outline_.machines);
    if (total < 2) return improve({});
    const std::size_t count = std::max<std::ptrdiff_t>(1, (2 * total - 15) / 5);
    std::vector<int> machines;
    for (const auto& entry : rank_machines(pass)) {
      machines.push_back(entry.second);
      if (machines.size() < count) continue;
      if (improve(machines)) {
        held_ = std::move(machines);
        return true;
      }
      machines.clear();
    }
    return false;
  }

  /// Completes the orders of these machines to a shorter schedule, if it can.
  bool improve(const std::vector<int>& machines) {
    if (stop_.reached()) return false;
    MachineOrders held(outline_.problem);
    for (const int machine : machines) held.set_order(machine, orders_.order(machine));
    const ShopState root(held.remaining_problem(), std::min(orders_.makespan() - 1, max_time));
    const FindResult result =
        find_schedule(root, {stop_, failures_per_completion, true}, orders_.paths().heads);
    if (result.best) adopt(result.best->starts);
    return result.best.has_value();
  }

  const Outline& outline_;
  const Stop& stop_;
  MachineOrders orders_;
  std::vector<int> held_;
};

}  // namespace

Schedule shuffle_schedule(const Instance& instance, const Schedule& initial, const Stop& stop) {
  const Outline outline(instance, "the shuffle heuristic");
  validate_initial(instance, initial);
  return to_schedule(instance, Shuffle(outline, to_task_starts(initial), stop).run());
}

Schedule shuffle_schedule(const Instance& instance, const Stop& stop) {
  Schedule first = bottleneck_schedule(instance, 5, stop);
  if (stop.reached()) return first;
  return shuffle_schedule(instance, first, stop);
}

}  // namespace Disjunctive
