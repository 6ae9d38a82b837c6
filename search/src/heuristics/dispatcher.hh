#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/shop_state.hh>
#include <disjunctive/stop.hh>

#include <cstdint>
#include <vector>

namespace Disjunctive {

/// A schedule made by the dispatching rule.
struct Dispatched {
  static constexpr int none = -1;
  /// What keeps a task from starting sooner: nothing but its head, a precedence, or a resource.
  struct Cause {
    int task = none;
    int resource = none;
  };

  std::vector<Time> starts;
  /// Empty if the rule gave up, and list scheduling placed the remaining tasks.
  std::vector<Cause> causes;
};

/// Brucker, Jurisch and Sievers' dispatching rule (1994, §7). Immutable, so threads may share it.
///
/// It follows the precedences that keep a task from starting before another and lie on no cycle of
/// such. That is all of them in a job shop; elsewhere a schedule is only a proposal.
class Dispatcher {
 public:
  explicit Dispatcher(const ShopProblem& problem);

  /// Heads and tails under the precedences that it follows.
  [[nodiscard]] HeadsAndTails chains() const { return heads_and_tails(problem_); }

  /// Dispatches from `times`, and keeps the order of the tasks that `orders` has ordered, if it is
  /// given. Gives up when stopped, or after `max_work` steps, each about one look at a task.
  [[nodiscard]] Dispatched run(const HeadsAndTails& times, const ShopState* orders,
                               std::int64_t max_work, const Stop& stop = {}) const;

 private:
  class Run;

  ShopProblem problem_;
  Adjacency<Precedence> successors_;
  Adjacency<int> resources_of_;
};

}  // namespace Disjunctive
