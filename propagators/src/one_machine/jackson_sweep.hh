#pragma once

#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>
#include <span>
#include <vector>

namespace Disjunctive::OneMachine {

struct Work {
  Time head;
  Time tail;
  Time remaining;
  int task;
};

/// Jackson's rule on `work`, which is sorted by head and gets overwritten. Calls
/// `run(work, start, end)` for each stretch between two events, `work.remaining` being what is left
/// at its end. Returns the largest completion plus tail.
template <class Run>
Time dispatch(std::span<Work> work, Run run) {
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
    heap->remaining -= end - now;
    run(*heap, now, end);
    now = end;
    if (heap->remaining == 0) {
      bound = std::max(bound, now + heap->tail);
      std::pop_heap(heap, heap_end--, less_urgent);
    }
  }
  return bound;
}

/// Builds Jackson's schedule of the present tasks, and stops the clock at the head of each task c,
/// present or not, to call `released(c)`. Before that, `advanced(task, remaining)` has reported the
/// work left of each task that is under way, and `completed(task, time)` each one that is done.
/// A task whose head is not before the schedule's end is not reported. Returns the bound.
template <class Advanced, class Completed, class Released>
Time sweep_jackson_schedule(const Tasks& tasks, std::span<const int> by_head, Advanced advanced,
                            Completed completed, Released released) {
  thread_local std::vector<Work> scratch;
  std::vector<Work>& work = scratch;
  work.clear();
  for (const int i : by_head) {
    if (tasks.present(i)) work.push_back({tasks.head[i], tasks.tail[i], tasks.duration[i], i});
  }
  auto next = by_head.begin();
  return dispatch(work, [&](const Work& running, Time start, Time end) {
    for (; next != by_head.end() && tasks.head[*next] < end; ++next) {
      const Time head = tasks.head[*next];
      if (head > start) advanced(running.task, running.remaining + end - head);
      released(*next);
    }
    if (running.remaining == 0) {
      completed(running.task, end);
    } else {
      advanced(running.task, running.remaining);
    }
  });
}

}  // namespace Disjunctive::OneMachine
