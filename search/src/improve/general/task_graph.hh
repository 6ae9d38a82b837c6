#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/setup_times.hh>
#include <disjunctive/shop_problem.hh>

#include <array>
#include <vector>

#include "improve/tabu/fixed_graph.hh"
#include "support/cost.hh"

namespace Disjunctive::LocalSearch {

/// A problem with any features but optional tasks and maximum waits, laid out for local search.
/// Its precedences have no cycle and no negative lag, and time begins at zero.
struct TaskGraph {
  /// The tail of a task that no term of the cost waits for.
  static constexpr Time no_tail = -(Time{1} << 60);

  /// A way to run a task. Each has at least one, with resource -1 if it needs none.
  struct Option {
    int resource;
    int duration;
    int slot;
  };
  struct Arc {
    int task;
    int gap;
  };
  struct Deadline {
    int task;
    Time end;
  };

  /// Keeps both references.
  TaskGraph(const ShopProblem& shop, const Cost& objective);

  [[nodiscard]] int size() const { return problem.size(); }
  /// The first start from `start` on at which a task misses the resource's downtime.
  [[nodiscard]] Time clear_of_downtime(int resource, Time start, int duration) const;

  const ShopProblem& problem;
  const Cost& cost;
  SetupTimes setups;
  Adjacency<Option> options;  ///< by task
  Adjacency<int> further;     ///< by task: the resources that it holds besides its option's
  int max_uses = 1;           ///< the most resources that one task holds
  std::array<Adjacency<Arc>, 2> arcs;  ///< by side, then task: the precedences
  /// By side, then task: its release, and what a largest cost adds to its end.
  std::array<std::vector<Time>, 2> margins;
  std::vector<int> finals;  ///< the tasks whose end can make a largest cost
  std::vector<Deadline> deadlines;
  Adjacency<Downtime> downtime;  ///< by resource: in order, and apart
  double mean_duration = 1;
};

}  // namespace Disjunctive::LocalSearch
