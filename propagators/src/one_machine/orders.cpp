#include <disjunctive/one_machine/orders.hh>

#include <numeric>

#include "one_machine/adaptive_sort.hh"

namespace Disjunctive::OneMachine {

void reset_orders(std::span<int> memory) {
  const std::ptrdiff_t tasks = std::ssize(memory) / orders_size(1);
  for (auto order = memory.begin(); order != memory.end(); order += tasks) {
    std::iota(order, order + tasks, 0);
  }
}

Orders sort_tasks(const Tasks& tasks, std::span<int> memory) {
  const auto sorted = [&](int number, auto key) {
    const std::span<int> order = memory.subspan(number * tasks.size(), tasks.size());
    adaptive_sort(order, key);
    return order;
  };
  return {sorted(0, [&](int i) { return tasks.head[i]; }),
          sorted(1, [&](int i) { return tasks.tail[i]; }),
          sorted(2, [&](int i) { return tasks.earliest_end(i); }),
          sorted(3, [&](int i) { return -tasks.latest_start(i); })};
}

}  // namespace Disjunctive::OneMachine
