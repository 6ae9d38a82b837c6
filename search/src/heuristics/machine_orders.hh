#pragma once

#include <disjunctive/adjacency.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/shop_problem.hh>

#include <span>
#include <vector>

namespace Disjunctive {

/// A job shop in which some machines have a fixed order, which can be changed again and again.
class MachineOrders {
 public:
  /// With no machine ordered. `problem` comes from `to_shop_problem`, and must outlive this.
  explicit MachineOrders(const ShopProblem& problem);

  /// The tasks in the order in which they run; empty if that is open.
  [[nodiscard]] const std::vector<int>& order(int machine) const { return orders_[machine]; }
  /// Returns the order that this one replaces. An empty one opens the machine.
  std::vector<int> set_order(int machine, std::vector<int> tasks);
  /// Orders the machine as a schedule does.
  void follow(int machine, std::span<const Time> starts);

  /// Brings `paths` and `makespan` up to date, or returns false for a cycle. O(n).
  bool update();
  [[nodiscard]] const HeadsAndTails& paths() const { return paths_; }
  [[nodiscard]] Time makespan() const { return makespan_; }

  /// The problem in which the orders are precedences, and only the open machines are resources.
  [[nodiscard]] ShopProblem remaining_problem() const;

 private:
  template <class Visit>
  void for_each_successor(int task, Visit visit) const;

  const ShopProblem* problem_;
  Adjacency<Precedence> successors_;
  std::vector<std::vector<int>> orders_;
  std::vector<int> next_on_machine_;  ///< -1 for none
  std::vector<int> predecessor_counts_;
  HeadsAndTails paths_;
  Time makespan_ = 0;
  std::vector<int> waiting_;
  std::vector<int> visited_;
};

}  // namespace Disjunctive
