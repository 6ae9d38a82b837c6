#include <disjunctive/one_machine/disj.hh>

#include "one_machine/started_tasks.hh"

namespace Disjunctive::OneMachine {

// The paper walks its two lists from the far ends, and takes tasks out of the set. Walking them
// the other way meets the same sets, and spares filling the tree first.
void disj(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads) {
  StartedTasks predecessors(tasks, orders);
  if (tasks.size() == 0) return;
  const Time first_start = tasks.latest_start(orders.by_latest_start.back());
  const auto follows_none = [&](int task) { return tasks.earliest_end(task) <= first_start; };
  const std::span<const int> order = orders.by_earliest_end;
  for (const int task :
       std::span(std::partition_point(order.begin(), order.end(), follows_none), order.end())) {
    predecessors.advance_to(tasks.earliest_end(task));
    if (!predecessors.ends_after(new_heads[task])) continue;
    const bool is_member = tasks.latest_start(task) < tasks.earliest_end(task);
    const Time end = is_member ? predecessors.end_without(task) : predecessors.end();
    new_heads[task] = std::max(new_heads[task], end);
  }
}

}  // namespace Disjunctive::OneMachine
