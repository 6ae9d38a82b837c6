#include <disjunctive/one_machine/not_last.hh>

#include "one_machine/started_tasks.hh"

namespace Disjunctive::OneMachine {

void not_last(const Tasks& tasks, const Orders& orders, std::span<Time> new_tails) {
  StartedTasks others(tasks, orders);
  for (int rank = tasks.size() - 1; rank >= 0; --rank) {
    const int task = orders.by_tail[rank];
    const Time latest_start = tasks.latest_start(task);
    others.advance_to(tasks.latest_end(task));
    if (others.end() > latest_start && others.end_without(task) > latest_start) {
      const Time tail = tasks.horizon - others.latest_start_without(task);
      new_tails[task] = std::max(new_tails[task], tail);
    }
  }
}

}  // namespace Disjunctive::OneMachine
