#pragma once

#include <disjunctive/stop.hh>

#include <optional>
#include <span>
#include <vector>

#include "bounds/cuts/formulation.hh"

namespace Disjunctive {

/// An inequality in the paper's terms. The coefficients of its starts should add up to about 1.
struct Cut {
  struct Start {
    int task = 0;
    double coefficient = 0;
  };
  /// On the Y that is 1 if `before` comes before `after`.
  struct Order {
    int before = 0;
    int after = 0;
    double coefficient = 0;
  };
  std::vector<Start> starts = {};
  std::vector<Order> orders = {};
  double at_least = 0;
};

/// Shows a point of the relaxation to the separation routines, and collects the cuts that it
/// breaks. With `reversed`, time runs backwards from the makespan: so each routine, written once,
/// also finds the paper's reverse forms.
class Separator {
 public:
  /// Cuts that are broken by less are not worth a row.
  static constexpr double tolerance = 1e-4;

  Separator(const Formulation& formulation, std::span<const double> point, bool reversed,
            std::vector<Inequality>& found, const Stop& stop)
      : formulation_(formulation), point_(point), reversed_(reversed), found_(found), stop_(stop) {}

  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] bool reversed() const { return reversed_; }

  /// The paper's p, E, x and Y.
  [[nodiscard]] double duration(int task) const {
    return formulation_.scaled(formulation_.outline().problem.durations[task]);
  }
  [[nodiscard]] double head(int task) const {
    const HeadsAndTails& paths = formulation_.outline().paths;
    return formulation_.scaled(reversed_ ? paths.tails[task] : paths.heads[task]);
  }
  [[nodiscard]] double start(int task) const {
    return reversed_ ? point_[formulation_.makespan_column()] - point_[task] - duration(task)
                     : point_[task];
  }
  [[nodiscard]] double order(int before, int after) const {
    const double value = point_[formulation_.order_column(before, after)];
    return as_column(before, after) ? value : 1 - value;
  }

  /// If `before` comes before `after` in one job, the least time between their starts.
  [[nodiscard]] std::optional<double> job_distance(int before, int after) const;
  /// The tasks of a machine, by rising `start`.
  [[nodiscard]] std::vector<int> tasks_by_start(int machine) const;

  /// Keeps `cut` if the point breaks it.
  void offer(const Cut& cut);

 private:
  [[nodiscard]] bool as_column(int before, int after) const {
    return (before < after) != reversed_;
  }

  const Formulation& formulation_;
  std::span<const double> point_;
  bool reversed_;
  std::vector<Inequality>& found_;
  const Stop& stop_;
};

// The classes of §1. Each routine takes the tasks of one machine, from `tasks_by_start`.
using Separation = void (*)(Separator&, std::span<const int> tasks);

void separate_basic(Separator& separator, std::span<const int> tasks);
void separate_two_job(Separator& separator, std::span<const int> tasks);
void separate_clique(Separator& separator, std::span<const int> tasks);
void separate_two_job_two_machine(Separator& separator, std::span<const int> tasks);

// These need a machine with order variables.
/// The rows (6) of the formulation itself, which hold up to its upper bound on the makespan.
void separate_disjunctions(Separator& separator, std::span<const int> tasks);
void separate_triangle(Separator& separator, std::span<const int> tasks);
void separate_basic_plus_epsilon(Separator& separator, std::span<const int> tasks);
void separate_half(Separator& separator, std::span<const int> tasks);
void separate_late_job(Separator& separator, std::span<const int> tasks);

}  // namespace Disjunctive
