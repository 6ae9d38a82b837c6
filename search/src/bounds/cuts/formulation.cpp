#include "bounds/cuts/formulation.hh"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace Disjunctive {
namespace {

/// Separating the cuts on order variables takes cubic time in a machine's tasks.
constexpr int max_tasks_for_orders = 50;
constexpr int max_order_columns = 50'000;

}  // namespace

Formulation::Formulation(const Instance& instance, const Outline& outline, Time upper_bound,
                         bool with_orders)
    : outline_(outline),
      upper_bound_(upper_bound),
      unit_(static_cast<double>(std::bit_ceil(static_cast<std::uint64_t>(upper_bound))) / 16),
      first_order_column_(outline.problem.resources.size(), -1),
      column_count_(makespan_column() + 1) {
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    Time work = 0;
    for (const Operation& operation : instance.jobs[job].operations) {
      places_.push_back({job, -1, 0, work});
      work += operation.duration;
    }
  }
  std::vector<int> sizes(outline.problem.resources.size());
  for (const int machine : outline.machines) {
    for (const int task : outline.problem.resources[machine]) {
      places_[task].machine = machine;
      places_[task].index = sizes[machine]++;
    }
  }
  for (const int machine : outline.machines) {
    if (!with_orders || column_count_ > makespan_column() + max_order_columns) break;
    if (sizes[machine] > max_tasks_for_orders) continue;
    first_order_column_[machine] = column_count_;
    column_count_ += sizes[machine] * (sizes[machine] - 1) / 2;
  }
}

int Formulation::order_column(int task, int other) const {
  const auto [low, high] = std::minmax(places_[task].index, places_[other].index);
  return first_order_column_[places_[task].machine] + high * (high - 1) / 2 + low;
}

std::vector<LpColumn> Formulation::columns() const {
  std::vector<LpColumn> columns(column_count_, {0, 1});
  for (int task = 0; task < outline_.problem.size(); ++task) {
    const Time latest =
        upper_bound_ - outline_.paths.tails[task] - outline_.problem.durations[task];
    columns[task] = {scaled(outline_.paths.heads[task]), scaled(latest)};
  }
  // Held at the preemptive bound, the objective would not show whether the cuts make progress.
  columns[makespan_column()] = {0, upper_bound(), 1};
  return columns;
}

std::vector<Inequality> Formulation::precedence_rows() const {
  const ShopProblem& problem = outline_.problem;
  std::vector<Inequality> rows;
  const auto add = [&](int before, int column, Time lag) {
    rows.push_back({{{column, 1}, {before, -1}}, scaled(problem.durations[before] + lag)});
  };
  for (const auto& [before, after, lag] : problem.precedences) add(before, after, lag);
  for (int task = 0; task < problem.size(); ++task) {
    if (task + 1 == problem.size() || places_[task + 1].job != places_[task].job) {
      add(task, makespan_column(), problem.deliveries[task]);
    }
  }
  return rows;
}

}  // namespace Disjunctive
