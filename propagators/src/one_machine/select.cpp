#include <disjunctive/one_machine/jackson.hh>
#include <disjunctive/one_machine/select.hh>

#include <algorithm>

namespace Disjunctive::OneMachine {

void select(const Tasks& tasks, int task, std::span<std::uint64_t> predecessors) {
  const Time earliest_end = tasks.earliest_end(task);
  const Arcs reversed = tasks.arcs.mirrored();  // so that all reads fall in one row
  std::fill(predecessors.begin(), predecessors.end(), 0);
  for (int other = 0; other < tasks.size(); ++other) {
    const bool precedes = earliest_end > tasks.latest_start(other) || reversed.has(task, other);
    const bool selected = precedes && other != task && tasks.present(other);
    predecessors[other / 64] |= std::uint64_t{selected} << (other % 64);
  }
}

Time head_after(const Tasks& tasks, const Orders& orders,
                std::span<const std::uint64_t> predecessors) {
  Time end = minus_infinity;
  for (const int task : orders.by_head) {
    if ((predecessors[task / 64] >> (task % 64) & 1) != 0) {
      end = std::max(end, tasks.head[task]) + tasks.duration[task];
    }
  }
  return end;
}

}  // namespace Disjunctive::OneMachine
