// Every rule fires on a *tight* interval [x, z]: x is a head, and the tasks with a head from x on
// and a latest start up to z, one at least, leave less idle time there than one more task needs.
// All tasks involved touch that interval, and in a new deduction one of them has changed. So it is
// enough to take the tasks that touch a tight interval which in turn touches a changed window.

#include "one_machine/changed_zone.hh"

#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

namespace Disjunctive::OneMachine {
namespace {

struct Zone {
  Time begin = -minus_infinity;
  Time end = minus_infinity;

  void cover(const Zone& other) {
    begin = std::min(begin, other.begin);
    end = std::max(end, other.end);
  }
  [[nodiscard]] bool touches(const Zone& other) const {
    return begin <= other.end && other.begin <= end;
  }
  [[nodiscard]] Zone mirrored(Time horizon) const { return {horizon - end, horizon - begin}; }
};

Zone window_of(const Tasks& tasks, int task) {
  return {tasks.head[task], tasks.latest_end(task)};
}

/// Covers the intervals that touch `changed` and may have less idle time than `margin`. With
/// idle(t) being t plus the work whose latest start is t or later, an interval has at least idle(z)
/// - idle(x).
Zone tight_around(const Tasks& tasks, const Orders& orders, const Zone& changed, Time margin) {
  struct Point {
    Time time;
    Time idle;
  };
  thread_local std::vector<Point> kept;
  std::vector<Point>& points = kept;
  points.resize(orders.by_head.size());
  Point* const ends = points.data();  // just after each latest start, the last first
  Point* ends_end = ends;
  Time work = 0;
  Time work_from_begin = 0;
  Time least_idle = -minus_infinity;  // at a z from the beginning of `changed` on
  for (const int task : orders.by_latest_start) {
    if (!tasks.present(task)) continue;
    const Time start = tasks.latest_start(task);
    *ends_end++ = {start, start + work};
    if (start >= changed.begin) {
      least_idle = std::min(least_idle, start + work);
      work_from_begin = work + tasks.duration[task];
    }
    work += tasks.duration[task];
  }
  least_idle = std::min(least_idle, changed.begin + work_from_begin);

  Zone zone;
  Time most_idle = minus_infinity;  // at an x that can begin such an interval
  Time released_work = 0;
  Time first_start = -minus_infinity;
  const Point* end = ends;
  for (auto task = orders.by_head.rbegin(); task != orders.by_head.rend(); ++task) {
    const Time head = tasks.head[*task];
    if (tasks.present(*task)) {
      released_work += tasks.duration[*task];
      first_start = std::min(first_start, tasks.latest_start(*task));
    }
    if (head > changed.end || head + released_work + margin <= first_start) continue;
    while (end != ends_end && end->time >= head) ++end;
    const Time idle = head + (end == ends_end ? work : end->idle - end->time);
    if (idle + margin <= least_idle) continue;
    most_idle = std::max(most_idle, idle);
    zone.begin = head;
  }
  for (end = ends; end != ends_end && end->time >= zone.begin; ++end) {
    if (end->idle < most_idle + margin)
      return {zone.begin, end->time + most_idle + margin - end->idle};
  }
  return {};
}

Zone tight_either_way(const Tasks& tasks, const Orders& orders, const Zone& changed, Time margin) {
  Zone zone = tight_around(tasks, orders, changed, margin);
  zone.cover(
      tight_around(tasks.mirrored(), orders.mirrored(), changed.mirrored(tasks.horizon), margin)
          .mirrored(tasks.horizon));
  return zone;
}

}  // namespace

Orders near_changes(const Tasks& tasks, const Orders& orders, std::span<Time> marks,
                    std::vector<int>& memory) {
  Zone changed;
  Time margin = 0;
  bool consistent = true;
  for (int task = 0; task < tasks.size(); ++task) {
    const Zone window = window_of(tasks, task);
    const Time to_end = tasks.earliest_end(task) - window.begin;
    const Time from_start = window.end - tasks.latest_start(task);
    const Time duration = tasks.duration[task];
    margin = std::max({margin, to_end, from_start});
    consistent = consistent && std::min(to_end, from_start) >= duration &&
                 window.begin + duration <= window.end;
    // Any change to a task lowers this.
    const Time mark = 2 * (window.end - window.begin) - to_end - from_start - duration +
                      (tasks.present(task) ? 0 : 1);
    if (mark != marks[task]) changed.cover(window);
    marks[task] = mark;
  }
  if (!consistent) return orders;
  if (changed.begin > changed.end) return {};

  Zone zone = tight_either_way(tasks, orders, changed, margin);
  if (zone.begin > zone.end) return {};
  // What is deduced of an optional task is not kept, so all of that is needed again.
  Zone with_optional = changed;
  for (int task = 0; task < std::ssize(tasks.optional); ++task) {
    const Zone window = window_of(tasks, task);
    if (!tasks.present(task) && zone.touches(window)) with_optional.cover(window);
  }
  if (with_optional.begin < changed.begin || with_optional.end > changed.end) {
    zone = tight_either_way(tasks, orders, with_optional, margin);
  }

  memory.resize(orders_size(tasks.size()) + 1);
  int* next = memory.data();
  const auto select = [&](std::span<const int> order) {
    const int* const first = next;
    for (const int task : order) {
      *next = task;
      next += zone.touches(window_of(tasks, task)) ? 1 : 0;
    }
    return std::span<const int>(first, next);
  };
  return {select(orders.by_head), select(orders.by_tail), select(orders.by_earliest_end),
          select(orders.by_latest_start)};
}

}  // namespace Disjunctive::OneMachine
