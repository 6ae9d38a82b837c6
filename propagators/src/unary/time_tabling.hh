#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <vector>

#include "unary/task_views.hh"

namespace Disjunctive::Unary {

/// The stretches of time in which a task surely runs, and the values that they rule out.
class TimeTable {
 public:
  /// Returns false if two of the stretches overlap. O(n log n).
  template <class Task>
  [[nodiscard]] bool build(std::span<const Task> tasks) {
    parts_.clear();
    for (int i = 0; i < std::ssize(tasks); ++i) {
      const Part part{tasks[i].latest_start(), tasks[i].earliest_end(), i};
      if (tasks[i].present() && part.begin < part.end) parts_.push_back(part);
    }
    std::sort(parts_.begin(), parts_.end(), [](Part a, Part b) { return a.begin < b.begin; });
    const auto overlap = [](Part a, Part b) { return a.end > b.begin; };
    return std::adjacent_find(parts_.begin(), parts_.end(), overlap) == parts_.end();
  }

  /// Whether a task surely runs at some time from `begin` to before `end`.
  [[nodiscard]] bool is_busy(Time begin, Time end) const {
    const auto part = first_ending_after(begin);
    return part != parts_.end() && std::max(part->begin, begin) < end;
  }

  /// Removes each value v of `view` for which v - `before` … v + `after` runs into the stretch of
  /// another task than `task`.
  ModEvent keep_clear(Space& home, int task, IntView view, Time before, Time after) {
    holes_.clear();
    auto part = first_ending_after(view.min() - before);
    for (; part != parts_.end() && part->begin - after < view.max(); ++part) {
      const auto low = static_cast<int>(std::max<Time>(part->begin - after + 1, view.min()));
      const auto high = static_cast<int>(std::min<Time>(part->end + before - 1, view.max()));
      if (part->task == task || low > high) continue;
      if (holes_.empty() || holes_.back().max + 1 < low) holes_.push_back({low, high});
      holes_.back().max = high;
    }
    Gecode::Iter::Ranges::Array ranges(holes_.data(), static_cast<int>(holes_.size()));
    return view.minus_r(home, ranges, false);
  }

 private:
  struct Part {
    Time begin;
    Time end;
    int task;
  };

  [[nodiscard]] std::vector<Part>::const_iterator first_ending_after(Time time) const {
    return std::partition_point(parts_.begin(), parts_.end(),
                                [&](Part part) { return part.end <= time; });
  }

  std::vector<Part> parts_;
  std::vector<Gecode::Iter::Ranges::Array::Range> holes_;
};

/// Cuts time-tabling's holes, and excludes the optional tasks whose own stretch is taken. Returns
/// false on failure. A task with a fixed start or end gets no holes: the other tasks only limit its
/// length.
template <class Task>
[[nodiscard]] bool cut_holes(Space& home, std::span<const Task> tasks, Progress& progress) {
  thread_local TimeTable table;
  if (!table.build(tasks)) return false;
  for (int i = 0; i < std::ssize(tasks); ++i) {
    const Task& task = tasks[i];
    if (!task.present() && table.is_busy(task.latest_start(), task.earliest_end()) &&
        !progress.note(task.exclude(home))) {
      return false;
    }
    if (!task.present() || task.assigned()) continue;
    const Time duration = task.least_duration();
    const auto keep_clear = [&](IntView view, Time before, Time after) {
      return progress.note(table.keep_clear(home, i, view, before, after));
    };
    if constexpr (std::is_base_of_v<TypedTask, Task>) {
      if (task.type == Gecode::TT_FIXP && !keep_clear(task.flexible, 0, duration)) return false;
    } else {
      if (!keep_clear(task.start, 0, duration)) return false;
    }
    if constexpr (std::is_base_of_v<FlexibleTask, Task>) {
      if (!keep_clear(task.end, duration, 0)) return false;
    }
  }
  return true;
}

}  // namespace Disjunctive::Unary
