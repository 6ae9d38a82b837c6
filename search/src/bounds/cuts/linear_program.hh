#pragma once

#include <disjunctive/stop.hh>

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace Disjunctive {

/// A variable between finite bounds, and its weight in the objective.
struct LpColumn {
  double lower = 0;
  double upper = 0;
  double cost = 0;
};

struct Term {
  int column = 0;
  double coefficient = 0;
};

/// The sum of the terms, no two of which have the same column, is `at_least` or more.
struct Inequality {
  std::vector<Term> terms = {};
  double at_least = 0;

  /// Positive if `point` breaks the inequality.
  [[nodiscard]] double violation(std::span<const double> point) const;
};

/// A minimisation on Clp. Each solution starts from the basis of the one before.
class LinearProgram {
 public:
  /// Throws `std::runtime_error` without Clp.
  explicit LinearProgram(std::vector<LpColumn> columns);

  void add(std::vector<Inequality> rows);
  /// Removes those rows from number `first` on that the last solution meets with room to spare.
  void drop_slack_rows(std::size_t first);
  [[nodiscard]] std::size_t term_count() const { return term_count_; }

  /// By the dual simplex method. False if it is stopped, or ends without an optimum.
  [[nodiscard]] bool solve(const Stop& stop);
  /// The last solution, until the program changes.
  [[nodiscard]] std::span<const double> point() const;

  /// A value that the objective cannot fall below, after any `solve`. It is worked out afresh from
  /// the dual values, so that it holds whatever Clp's tolerances have let pass, and it allows for
  /// the rounding in the rows' own coefficients.
  [[nodiscard]] double certified_minimum() const;

 private:
  std::unique_ptr<void, void (*)(void*)> model_;
  std::vector<LpColumn> columns_;
  std::vector<Inequality> rows_;
  std::size_t term_count_ = 0;
};

}  // namespace Disjunctive
