#include <disjunctive/one_machine/orders.hh>
#include <disjunctive/one_machine/preempted_selection.hh>

#include <algorithm>
#include <utility>

#include "one_machine/jackson_sweep.hh"

namespace Disjunctive::OneMachine {

std::vector<Arc> preempted_selections(const Tasks& tasks) {
  std::vector<int> memory(orders_size(tasks.size()));
  reset_orders(memory);
  const Orders orders = sort_tasks(tasks, memory);

  // Jackson's schedule leaves the least possible work only of the tasks that it ranks above i, so
  // ties between tails must be broken here as they are there.
  std::vector<int> by_urgency;
  for (int i = 0; i < tasks.size(); ++i) {
    if (tasks.present(i)) by_urgency.push_back(i);
  }
  std::sort(by_urgency.begin(), by_urgency.end(), [&](int a, int b) {
    return std::pair(tasks.tail[a], a) > std::pair(tasks.tail[b], b);
  });

  std::vector<Time> remaining(tasks.duration.begin(), tasks.duration.end());
  std::vector<Arc> arcs;
  const auto select_before = [&](int c) {
    Time end = tasks.head[c] + tasks.duration[c];
    for (const int i : by_urgency) {
      if (i == c) continue;
      const bool begun = remaining[i] < tasks.duration[i];
      if (begun && end + tasks.duration[i] > tasks.latest_end(i)) arcs.push_back({i, c});
      end += remaining[i];
    }
  };
  std::size_t released = 0;
  sweep_jackson_schedule(
      tasks, orders.by_head, [&](int task, Time left) { remaining[task] = left; },
      [&](int task, Time) { remaining[task] = 0; },
      [&](int c) {
        select_before(c);
        ++released;
      });
  for (const int c : orders.by_head.subspan(released)) select_before(c);
  return arcs;
}

}  // namespace Disjunctive::OneMachine
