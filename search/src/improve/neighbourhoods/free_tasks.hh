#pragma once

#include <disjunctive/shop_state.hh>

#include <array>
#include <vector>

#include "support/cost.hh"
#include "support/random.hh"
#include "support/solution.hh"

namespace Disjunctive {

/// The tasks of each *job*: a set that precedences join. Tasks are in the order of their numbers.
[[nodiscard]] std::vector<std::vector<int>> jobs_of(const ShopProblem& problem);

/// Draws the tasks that a neighbourhood may move.
class FreeTasks {
 public:
  enum class Shape {
    window,     ///< those that start nearest to some time
    scattered,  ///< any
    jobs,       ///< whole jobs, near each other in time
    resources,  ///< the same window on a few resources
    costly,     ///< a job that costs, and what runs just before its tasks
  };
  static constexpr std::array shapes = {Shape::window, Shape::scattered, Shape::jobs,
                                        Shape::resources, Shape::costly};

  /// Keeps both references.
  FreeTasks(const ShopState& root, const Cost& aim);

  /// About `count` tasks, flagged by number. O(n log n).
  [[nodiscard]] std::vector<bool> draw(Shape shape, int count, const Solution& solution,
                                       Random& random) const;

 private:
  /// The last task of a job, drawn by what the job costs.
  [[nodiscard]] int costly_task(const Solution& solution, Random& random) const;
  void measure_from_job(int job, const Solution& solution, std::vector<double>& distances) const;

  const ShopState& root_;
  const Cost& aim_;
  std::vector<std::vector<int>> jobs_;
  std::vector<int> job_of_;
};

}  // namespace Disjunctive
