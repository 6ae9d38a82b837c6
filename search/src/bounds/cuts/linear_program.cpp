#include "bounds/cuts/linear_program.hh"

#include <algorithm>
#include <cmath>

#include "bounds/cuts/clp.hh"

namespace Disjunctive {
namespace {

constexpr int clp_optimal = 0;
constexpr int clp_iteration_limit = 3;
constexpr int clp_always_perturb = 50;
/// Clp knows nothing of `Stop`, so it runs in slices of about this many pivots times terms.
constexpr std::size_t slice_work = 5'000'000;
/// After this many pivots for each row and column, Clp is taken to have stalled.
constexpr std::size_t max_pivots_per_line = 10;
/// A row with more slack than this is not binding.
constexpr double slack_tolerance = 1e-4;
/// Relative error allowed for each product in the certificate: ten thousand roundings.
constexpr long double rounding_allowance = 1e-12L;

}  // namespace

double Inequality::violation(std::span<const double> point) const {
  double missing = at_least;
  for (const auto& [column, coefficient] : terms) missing -= coefficient * point[column];
  return missing;
}

LinearProgram::LinearProgram(std::vector<LpColumn> columns)
    : model_(Clp::get().new_model(), Clp::get().delete_model), columns_(std::move(columns)) {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> cost;
  for (const LpColumn& column : columns_) {
    lower.push_back(column.lower);
    upper.push_back(column.upper);
    cost.push_back(column.cost);
  }
  const std::vector<int> no_entries(columns_.size() + 1);
  const Clp& clp = Clp::get();
  clp.set_log_level(model_.get(), 0);
  clp.set_scaling(model_.get(), 0);
  // Nearly all costs are zero, and among so many ties the dual simplex method would stall.
  clp.set_perturbation(model_.get(), clp_always_perturb);
  clp.load_problem(model_.get(), static_cast<int>(columns_.size()), 0, no_entries.data(), nullptr,
                   nullptr, lower.data(), upper.data(), cost.data(), nullptr, nullptr);
}

void LinearProgram::add(std::vector<Inequality> rows) {
  std::vector<double> lower;
  std::vector<int> starts = {0};
  std::vector<int> columns;
  std::vector<double> coefficients;
  for (Inequality& row : rows) {
    for (const auto& [column, coefficient] : row.terms) {
      columns.push_back(column);
      coefficients.push_back(coefficient);
    }
    starts.push_back(static_cast<int>(columns.size()));
    lower.push_back(row.at_least);
    rows_.push_back(std::move(row));
  }
  term_count_ += columns.size();
  Clp::get().add_rows(model_.get(), static_cast<int>(lower.size()), lower.data(), nullptr,
                      starts.data(), columns.data(), coefficients.data());
}

void LinearProgram::drop_slack_rows(std::size_t first) {
  const double* values = Clp::get().row_values(model_.get());
  std::vector<int> dropped;
  std::size_t kept = first;
  for (std::size_t row = first; row < rows_.size(); ++row) {
    if (values[row] > rows_[row].at_least + slack_tolerance) {
      dropped.push_back(static_cast<int>(row));
      term_count_ -= rows_[row].terms.size();
    } else {
      std::swap(rows_[kept++], rows_[row]);
    }
  }
  rows_.resize(kept);
  Clp::get().delete_rows(model_.get(), static_cast<int>(dropped.size()), dropped.data());
}

bool LinearProgram::solve(const Stop& stop) {
  const Clp& clp = Clp::get();
  const std::size_t pivots = std::clamp<std::size_t>(slice_work / (term_count_ + 1), 20, 10'000);
  clp.set_maximum_iterations(model_.get(), static_cast<int>(pivots));
  const std::size_t limit = max_pivots_per_line * (rows_.size() + columns_.size());
  int status = clp.dual(model_.get(), 0);
  for (std::size_t done = pivots; status == clp_iteration_limit && done < limit && !stop.reached();
       done += pivots) {
    status = clp.dual(model_.get(), 0);
  }
  return status == clp_optimal;
}

std::span<const double> LinearProgram::point() const {
  return {Clp::get().column_values(model_.get()), columns_.size()};
}

// For any prices y >= 0, cost·x >= y·b + (cost - yA)·x, and the last product is least at a corner
// of the columns' box.
double LinearProgram::certified_minimum() const {
  const double* prices = Clp::get().row_prices(model_.get());
  std::vector<long double> reduced_costs;
  double reach = 1;
  for (const LpColumn& column : columns_) {
    reduced_costs.push_back(column.cost);
    reach = std::max({reach, std::abs(column.lower), std::abs(column.upper)});
  }
  long double minimum = 0;
  long double magnitude = reach;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (!std::isfinite(prices[row]) || prices[row] <= 0) continue;
    const long double price = prices[row];
    minimum += price * rows_[row].at_least;
    magnitude += price * std::abs(rows_[row].at_least);
    for (const auto& [column, coefficient] : rows_[row].terms) {
      reduced_costs[column] -= price * coefficient;
      magnitude += price * std::abs(coefficient) * reach;
    }
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const long double cost = reduced_costs[column];
    minimum += cost * (cost > 0 ? columns_[column].lower : columns_[column].upper);
  }
  return static_cast<double>(minimum - rounding_allowance * magnitude);
}

}  // namespace Disjunctive
