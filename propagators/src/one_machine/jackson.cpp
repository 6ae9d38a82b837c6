#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

#include "one_machine/jackson_sweep.hh"

namespace Disjunctive::OneMachine {
namespace {

/// The present tasks by head, in this thread's scratch.
std::span<Work> sorted_work(const Tasks& tasks) {
  thread_local std::vector<Work> scratch;
  std::vector<Work>& work = scratch;
  work.clear();
  for (int i = 0; i < tasks.size(); ++i) {
    if (tasks.present(i)) work.push_back({tasks.head[i], tasks.tail[i], tasks.duration[i], i});
  }
  std::sort(work.begin(), work.end(), [](const Work& a, const Work& b) { return a.head < b.head; });
  return work;
}

}  // namespace

PreemptiveSchedule jackson_schedule(const Tasks& tasks) {
  PreemptiveSchedule schedule;
  schedule.completion.assign(tasks.size(), minus_infinity);
  schedule.bound = dispatch(sorted_work(tasks), [&](const Work& running, Time start, Time end) {
    if (schedule.pieces.empty() || schedule.pieces.back().task != running.task) {
      schedule.pieces.push_back({running.task, start, end});
    }
    schedule.pieces.back().end = end;
    schedule.completion[running.task] = end;
  });
  return schedule;
}

Time preemptive_bound(const Tasks& tasks) {
  return dispatch(sorted_work(tasks), [](const Work&, Time, Time) {});
}

}  // namespace Disjunctive::OneMachine
