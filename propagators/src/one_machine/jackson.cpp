#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

namespace Disjunctive::OneMachine {
namespace {

struct Work {
  Time head;
  Time tail;
  Time remaining;
  int task;
};

/// Calls `run(task, start, end)` for each stretch between two events, and returns the bound.
template <class Run>
Time dispatch(const Tasks& tasks, Run run) {
  thread_local std::vector<Work> scratch;
  std::vector<Work>& work = scratch;
  work.clear();
  for (int i = 0; i < tasks.size(); ++i) {
    if (tasks.present(i)) work.push_back({tasks.head[i], tasks.tail[i], tasks.duration[i], i});
  }
  std::sort(work.begin(), work.end(), [](const Work& a, const Work& b) { return a.head < b.head; });
  const auto less_urgent = [](const Work& a, const Work& b) {
    return a.tail != b.tail ? a.tail < b.tail : a.task < b.task;
  };

  // The heap of released tasks grows at the front of `work`, over the entries already read.
  const auto heap = work.begin();
  auto heap_end = heap;
  auto unreleased = heap;
  Time now = minus_infinity;
  Time bound = minus_infinity;
  while (heap != heap_end || unreleased != work.end()) {
    if (heap == heap_end) now = std::max(now, unreleased->head);
    while (unreleased != work.end() && unreleased->head <= now) {
      *heap_end++ = *unreleased++;
      std::push_heap(heap, heap_end, less_urgent);
    }
    Time end = now + heap->remaining;
    if (unreleased != work.end()) end = std::min(end, unreleased->head);
    run(heap->task, now, end);
    heap->remaining -= end - now;
    now = end;
    if (heap->remaining == 0) {
      bound = std::max(bound, now + heap->tail);
      std::pop_heap(heap, heap_end--, less_urgent);
    }
  }
  return bound;
}

}  // namespace

PreemptiveSchedule jackson_schedule(const Tasks& tasks) {
  PreemptiveSchedule schedule;
  schedule.completion.assign(tasks.size(), minus_infinity);
  schedule.bound = dispatch(tasks, [&](int task, Time start, Time end) {
    if (schedule.pieces.empty() || schedule.pieces.back().task != task) {
      schedule.pieces.push_back({task, start, end});
    }
    schedule.pieces.back().end = end;
    schedule.completion[task] = end;
  });
  return schedule;
}

Time preemptive_bound(const Tasks& tasks) {
  return dispatch(tasks, [](int, Time, Time) {});
}

}  // namespace Disjunctive::OneMachine
