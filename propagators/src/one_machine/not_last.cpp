#include <disjunctive/one_machine/not_last.hh>

#include "one_machine/started_tasks.hh"

namespace Disjunctive::OneMachine {

namespace {

/// For each task, when all the others can have ended. Returns the latest end of a task that cannot
/// start as late as that: only those can be "not last". O(n).
Time find_others_ends(const Tasks& tasks, const Orders& orders, std::vector<Time>& others_end) {
  others_end.resize(tasks.size());
  Time end = minus_infinity;
  for (const int task : orders.by_head) {
    others_end[task] = end;
    if (tasks.present(task)) end = std::max(end, tasks.head[task]) + tasks.duration[task];
  }
  Time latest_end = minus_infinity;
  Time later_work = 0;
  end = minus_infinity;
  for (auto task = orders.by_head.rbegin(); task != orders.by_head.rend(); ++task) {
    others_end[*task] = std::max(others_end[*task] + later_work, end);
    if (others_end[*task] > tasks.latest_start(*task))
      latest_end = std::max(latest_end, tasks.latest_end(*task));
    if (!tasks.present(*task)) continue;
    later_work += tasks.duration[*task];
    end = std::max(end, tasks.head[*task] + later_work);
  }
  return latest_end;
}

}  // namespace

void not_last(const Tasks& tasks, const Orders& orders, std::span<Time> new_tails) {
  thread_local std::vector<Time> kept;
  std::vector<Time>& others_end = kept;
  const Time last_of_interest = find_others_ends(tasks, orders, others_end);
  StartedTasks others(tasks, orders);
  for (int rank = tasks.size() - 1; rank >= 0; --rank) {
    const int task = orders.by_tail[rank];
    if (tasks.latest_end(task) > last_of_interest) break;
    const Time latest_start = tasks.latest_start(task);
    if (others_end[task] <= latest_start) continue;
    others.advance_to(tasks.latest_end(task));
    if (others.ends_after(latest_start) && others.end_without(task) > latest_start) {
      const Time tail = tasks.horizon - others.latest_start_without(task);
      new_tails[task] = std::max(new_tails[task], tail);
    }
  }
}

}  // namespace Disjunctive::OneMachine
