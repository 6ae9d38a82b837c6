#include <disjunctive/one_machine/adjust.hh>

#include "one_machine/ascendant_sets.hh"
#include "one_machine/work_tree.hh"

namespace Disjunctive::OneMachine {

bool adjust(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads) {
  thread_local WorkTree scratch;
  WorkTree& tree = scratch;
  tree.clear(tasks.size());
  for (int rank = 0; rank < tasks.size(); ++rank) {
    const int task = orders.by_tail[rank];
    if (tasks.present(task)) tree.fill(rank, tasks.tail[task], tasks.duration[task]);
  }
  tree.build();
  return raise_to_ascendant_sets(tasks, orders, tree, new_heads);
}

}  // namespace Disjunctive::OneMachine
