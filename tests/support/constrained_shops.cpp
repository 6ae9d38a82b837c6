#include "support/constrained_shops.hh"

#include <algorithm>

#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

/// Assigns the tasks in order, and checks each constraint once its tasks have their starts.
struct ConstrainedEnumeration {
  const ConstrainedShop& shop;
  int max_count;
  std::vector<int> starts = {};
  std::vector<ShopValues> solutions = {};

  [[nodiscard]] int end(int task) const { return starts[task] + shop.problem.durations[task]; }

  [[nodiscard]] bool newest_is_consistent() const {
    const int newest = static_cast<int>(starts.size()) - 1;
    const auto due = [&](int a, int b) { return std::max(a, b) == newest; };
    bool holds = shop.problem.releases.empty() || starts[newest] >= shop.problem.releases[newest];
    for (const auto& [task, time] : shop.deadlines) holds &= task != newest || end(task) <= time;
    for (const auto& [task, time] : shop.holes) holds &= task != newest || starts[task] != time;
    for (const auto& [a, b] : shop.no_waits) holds &= !due(a, b) || starts[b] == end(a);
    for (const auto& [a, b, lag] : shop.problem.precedences) {
      holds &= !due(a, b) || starts[b] >= end(a) + lag;
    }
    for (const std::vector<int>& tasks : shop.problem.resources) {
      if (std::count(tasks.begin(), tasks.end(), newest) == 0) continue;
      for (const int other : tasks) {
        holds &= other >= newest || end(other) <= starts[newest] || end(newest) <= starts[other];
      }
    }
    return holds;
  }

  void extend(int makespan) {
    const int task = static_cast<int>(starts.size());
    if (task == shop.problem.size()) {
      for (; makespan <= shop.max_makespan; ++makespan) {
        solutions.push_back(starts);
        solutions.back().push_back(makespan);
      }
      return;
    }
    const int after = shop.problem.durations[task] +
                      (shop.problem.deliveries.empty() ? 0 : shop.problem.deliveries[task]);
    for (int start = shop.earliest; start + after <= shop.max_makespan && !too_many(); ++start) {
      starts.push_back(start);
      if (newest_is_consistent()) extend(std::max(makespan, start + after));
      starts.pop_back();
    }
  }

  [[nodiscard]] bool too_many() const { return std::ssize(solutions) > max_count; }
};

void add_side_constraints(ConstrainedShop& shop, Draw& draw) {
  const auto any_time = [&] { return draw.between(shop.earliest, shop.max_makespan); };
  for (int task = 0; task < shop.problem.size(); ++task) {
    if (draw.one_in(6)) shop.deadlines.emplace_back(task, std::max(any_time(), any_time()) + 2);
    while (draw.one_in(2)) shop.holes.emplace_back(task, any_time());
  }
  for (const Precedence& arc : shop.problem.precedences) {
    if (arc.lag == 0 && draw.one_in(3)) shop.no_waits.emplace_back(arc.before, arc.after);
  }
}

}  // namespace

ConstrainedShop random_constrained_shop(Draw& draw, bool with_side_constraints) {
  ConstrainedShop shop;
  if (draw.one_in(2)) {
    shop.problem = random_shop_problem(draw, 6);
  } else {
    const int machines = draw.between(2, 3);
    shop.problem = to_shop_problem(random_square_instance(draw, 6 - machines, machines, 4));
  }
  shop.earliest = draw.one_in(3) ? -draw.between(1, 30) : 0;
  for (int& release : shop.problem.releases) release += shop.earliest;
  ShopProblem from_zero = shop.problem;
  for (int& release : from_zero.releases) release -= shop.earliest;
  const int optimum = static_cast<int>(brute_force_optimum(from_zero).value_or(8));
  const int slack = with_side_constraints ? draw.between(0, 3) : draw.between(-1, 2);
  shop.max_makespan = shop.earliest + std::max(0, optimum + slack);
  if (with_side_constraints) add_side_constraints(shop, draw);
  return shop;
}

std::optional<std::vector<ShopValues>> all_solutions(const ConstrainedShop& shop, int max_count) {
  ConstrainedEnumeration enumeration{shop, max_count};
  enumeration.extend(shop.earliest);
  if (enumeration.too_many()) return std::nullopt;
  return std::move(enumeration.solutions);
}

}  // namespace Disjunctive::Testing
