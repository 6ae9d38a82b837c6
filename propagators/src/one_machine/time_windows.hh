#pragma once

#include <disjunctive/one_machine/orders.hh>

#include <cstdint>
#include <vector>

namespace Disjunctive::OneMachine {

/// A copy of a machine's tasks, without arcs, in order of head and split wherever no task can run
/// across. No rule deduces anything between two windows. It keeps its memory for the next split.
class TimeWindows {
 public:
  /// Takes the tasks that `orders` lists, which need not be all. O(n).
  void split(const Tasks& tasks, const Orders& orders);

  [[nodiscard]] int count() const { return static_cast<int>(begin_.size()) - 1; }
  /// The place in `by_head` of the window's task 0.
  [[nodiscard]] int begin(int window) const { return begin_[window]; }
  [[nodiscard]] Tasks tasks(int window) const;
  [[nodiscard]] Orders orders(int window) const;

 private:
  void split_order(std::span<const int> order, std::vector<int>& result);
  template <class Item>
  [[nodiscard]] std::span<const Item> part(const std::vector<Item>& all, int window) const;

  Time horizon_ = 0;
  std::vector<Time> head_, duration_, tail_, head_to_end_, tail_to_start_;
  std::vector<std::uint8_t> optional_;
  std::vector<int> by_head_, by_tail_, by_earliest_end_, by_latest_start_;
  std::vector<int> begin_;
  /// For each of the machine's tasks: its window, and its number there.
  std::vector<int> window_of_, number_of_;
  std::vector<int> next_place_;
};

}  // namespace Disjunctive::OneMachine
