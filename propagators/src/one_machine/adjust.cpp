#include <disjunctive/one_machine/adjust.hh>

#include "one_machine/ascendant_sets.hh"
#include "one_machine/growing_set.hh"

namespace Disjunctive::OneMachine {
namespace {

/// With more of them than this, they are likely to be everywhere.
constexpr int most_tight_sets = 32;

/// The lowest rank by tail that the sets of a deduction or an overload can reach, or n for none.
/// A set pushes a task only if it ends after that task's head, and has less room than its duration.
int lowest_tight_rank(const Tasks& tasks, const Orders& orders) {
  struct Outsiders {
    Time least_head = -minus_infinity;
    Time longest = 0;
    void add(const Tasks& all, int task) {
      least_head = std::min(least_head, all.head[task]);
      longest = std::max(longest, all.duration[task]);
    }
  };
  thread_local std::vector<Time> kept;
  std::vector<Time>& harmless_end = kept;  // by rank, for the set from there on
  harmless_end.resize(tasks.size());
  Outsiders outsiders;
  for (int task = 0; task < std::ssize(tasks.optional); ++task) {
    if (!tasks.present(task)) outsiders.add(tasks, task);
  }
  for (int rank = 0; rank < tasks.size(); ++rank) {
    const int task = orders.by_tail[rank];
    const Time deadline = tasks.latest_end(task);
    harmless_end[rank] = std::clamp(outsiders.least_head, deadline - outsiders.longest, deadline);
    outsiders.add(tasks, task);
  }
  GrowingSet due(tasks, orders);
  int lowest = tasks.size();
  int tight_sets = 0;
  for (int rank = tasks.size() - 1; rank >= 0; --rank) {
    const int task = orders.by_tail[rank];
    if (tasks.present(task)) due.add(task);
    const bool ends_tie = rank == 0 || tasks.tail[orders.by_tail[rank - 1]] < tasks.tail[task];
    if (!ends_tie || !due.ends_after(harmless_end[rank])) continue;
    if (++tight_sets > most_tight_sets) return 0;
    lowest = rank;
  }
  return lowest;
}

}  // namespace

bool adjust(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads) {
  const int lowest = lowest_tight_rank(tasks, orders);
  if (lowest == tasks.size()) return true;
  // The tasks that are due later belong to no such set, just as if they were optional.
  thread_local std::vector<std::uint8_t> kept_flags;
  thread_local WorkTree kept_tree;
  std::vector<std::uint8_t>& in_no_set = kept_flags;
  WorkTree& tree = kept_tree;
  in_no_set.assign(tasks.size(), 1);
  tree.clear(tasks.size());
  for (int rank = lowest; rank < tasks.size(); ++rank) {
    const int task = orders.by_tail[rank];
    if (!tasks.present(task)) continue;
    in_no_set[task] = 0;
    tree.fill(rank, tasks.tail[task], tasks.duration[task]);
  }
  tree.build();
  Tasks members = tasks;
  members.optional = in_no_set;
  return raise_to_ascendant_sets(members, orders, tree, new_heads);
}

}  // namespace Disjunctive::OneMachine
