#include <disjunctive/one_machine/primal_pairs.hh>

#include "one_machine/ascendant_sets.hh"

namespace Disjunctive::OneMachine {
namespace {

/// The work left, in a plain list by rising tail that each search scans.
class BacklogList {
 public:
  void clear(int size) { entries_.assign(size, Entry{}); }
  void set(int rank, Time tail, Time remaining) { entries_[rank] = {tail, remaining}; }

  [[nodiscard]] int find(int lowest_rank, Time limit) const {
    int found = static_cast<int>(entries_.size());
    Time work = 0;
    for (int rank = found - 1; rank >= lowest_rank; --rank) {
      work += entries_[rank].remaining;
      if (work + entries_[rank].tail > limit) found = rank;
    }
    return found;
  }

 private:
  struct Entry {
    Time tail = minus_infinity;
    Time remaining = 0;
  };
  std::vector<Entry> entries_;
};

}  // namespace

bool primal_pairs(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads) {
  thread_local BacklogList scratch;
  BacklogList& list = scratch;
  list.clear(tasks.size());
  for (int rank = 0; rank < tasks.size(); ++rank) {
    const int task = orders.by_tail[rank];
    if (tasks.present(task)) list.set(rank, tasks.tail[task], tasks.duration[task]);
  }
  return raise_to_ascendant_sets(tasks, orders, list, new_heads);
}

}  // namespace Disjunctive::OneMachine
