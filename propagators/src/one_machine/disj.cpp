#include <disjunctive/one_machine/disj.hh>

#include "one_machine/started_tasks.hh"

namespace Disjunctive::OneMachine {

// The paper walks its two lists from the far ends, and takes tasks out of the set. Walking them
// the other way meets the same sets, and spares filling the tree first.
void disj(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads) {
  StartedTasks predecessors(tasks, orders);
  for (const int task : orders.by_earliest_end) {
    predecessors.advance_to(tasks.earliest_end(task));
    if (predecessors.end() > new_heads[task]) {
      new_heads[task] = std::max(new_heads[task], predecessors.end_without(task));
    }
  }
}

}  // namespace Disjunctive::OneMachine
