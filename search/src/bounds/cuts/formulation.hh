#pragma once

#include <disjunctive/instance.hh>

#include <vector>

#include "bounds/cuts/linear_program.hh"
#include "bounds/outline.hh"

namespace Disjunctive {

/// The linear relaxation of a job shop (Applegate and Cook 1991, §1). LpColumn i is the start x of
/// task i; then come the makespan z and the order variables Y. Times are counted in `unit()`s, a
/// power of two that keeps all the numbers small and exact.
class Formulation {
 public:
  /// For the schedules no longer than `upper_bound`. `outline` must outlive this.
  Formulation(const Instance& instance, const Outline& outline, Time upper_bound, bool with_orders);

  [[nodiscard]] const Outline& outline() const { return outline_; }
  [[nodiscard]] double unit() const { return unit_; }
  [[nodiscard]] double scaled(Time time) const { return static_cast<double>(time) / unit_; }
  [[nodiscard]] double upper_bound() const { return scaled(upper_bound_); }

  [[nodiscard]] int makespan_column() const { return outline_.problem.size(); }
  /// Only machines of moderate size have order variables.
  [[nodiscard]] bool has_orders(int machine) const { return first_order_column_[machine] >= 0; }
  /// For two tasks of such a machine: the Y that is 1 if the lower-numbered one comes first.
  [[nodiscard]] int order_column(int task, int other) const;

  [[nodiscard]] std::vector<LpColumn> columns() const;
  /// Inequalities (2) and (4).
  [[nodiscard]] std::vector<Inequality> precedence_rows() const;

  /// Where a task stands in the shop.
  struct Place {
    int job = 0;
    int machine = -1;      ///< -1 for a task of zero duration
    int index = 0;         ///< among the machine's tasks
    Time work_before = 0;  ///< in its job
  };
  [[nodiscard]] const Place& place(int task) const { return places_[task]; }

 private:
  const Outline& outline_;
  Time upper_bound_;
  double unit_ = 1;
  std::vector<Place> places_;
  std::vector<int> first_order_column_;
  int column_count_ = 0;
};

}  // namespace Disjunctive
