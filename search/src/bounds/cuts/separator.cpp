#include "bounds/cuts/separator.hh"

#include <algorithm>
#include <utility>

namespace Disjunctive {
namespace {

/// Adds up the terms of each column, and drops those that come to nothing.
void merge_columns(std::vector<Term>& terms) {
  std::stable_sort(terms.begin(), terms.end(),
                   [](const Term& a, const Term& b) { return a.column < b.column; });
  for (std::size_t term = 1; term < terms.size(); ++term) {
    if (terms[term].column != terms[term - 1].column) continue;
    terms[term].coefficient += std::exchange(terms[term - 1].coefficient, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient == 0; });
}

}  // namespace

std::optional<double> Separator::job_distance(int before, int after) const {
  const Formulation::Place& from = formulation_.place(before);
  const Formulation::Place& to = formulation_.place(after);
  if (from.job != to.job || before == after || !as_column(before, after)) return std::nullopt;
  const double between_starts = formulation_.scaled(to.work_before - from.work_before);
  return reversed_ ? duration(before) - duration(after) - between_starts : between_starts;
}

std::vector<int> Separator::tasks_by_start(int machine) const {
  std::vector<int> tasks = formulation_.outline().problem.resources[machine];
  std::stable_sort(tasks.begin(), tasks.end(), [&](int a, int b) { return start(a) < start(b); });
  return tasks;
}

void Separator::offer(const Cut& cut) {
  Inequality row{{}, cut.at_least};
  double on_makespan = 0;
  for (const auto& [task, coefficient] : cut.starts) {
    row.terms.push_back({task, reversed_ ? -coefficient : coefficient});
    if (!reversed_) continue;
    on_makespan += coefficient;
    row.at_least += coefficient * duration(task);
  }
  row.terms.push_back({formulation_.makespan_column(), on_makespan});
  for (const auto& [before, after, coefficient] : cut.orders) {
    const bool direct = as_column(before, after);
    row.terms.push_back(
        {formulation_.order_column(before, after), direct ? coefficient : -coefficient});
    if (!direct) row.at_least -= coefficient;
  }
  if (row.violation(point_) <= tolerance) return;
  merge_columns(row.terms);
  found_.push_back(std::move(row));
}

}  // namespace Disjunctive
