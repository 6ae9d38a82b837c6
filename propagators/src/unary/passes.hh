#pragma once

#include <disjunctive/one_machine/filter.hh>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "one_machine/lanes.hh"
#include "unary/task_views.hh"

// The two ways from the variables to the one-machine algorithms and back. Both return false on
// failure.

namespace Disjunctive::Unary {

/// The tasks' bounds as plain arrays, with a horizon of zero.
class Snapshot {
 public:
  template <class Task>
  [[nodiscard]] OneMachine::Tasks take(std::span<const Task> tasks) {
    const std::size_t n = tasks.size();
    times_.resize(std::max(times_.size(), 7 * n));
    optional_.resize(std::max(optional_.size(), n));
    const auto row = [&](int number) { return std::span(times_).subspan(number * n, n); };
    const std::span<Time> head = row(0), duration = row(1), tail = row(2);
    const std::span<Time> head_to_end = row(3), tail_to_start = row(4);
    new_heads = row(5);
    new_tails = row(6);
    const std::span<std::uint8_t> optional = std::span(optional_).first(n);
    bool all_present = true;
    for (std::size_t i = 0; i < n; ++i) {
      const Task& task = tasks[i];
      head[i] = task.earliest_start();
      duration[i] = std::max<Time>(task.least_duration(), 0);
      tail[i] = -task.latest_end();
      if constexpr (!Task::fixed_duration) {
        head_to_end[i] = task.earliest_end();
        tail_to_start[i] = -task.latest_start();
      }
      optional[i] = !task.present() || task.least_duration() < 0;
      all_present = all_present && optional[i] == 0;
    }
    const std::span<const std::uint8_t> flags = all_present ? optional.first(0) : optional;
    if (Task::fixed_duration) return {head, duration, tail, 0, {}, {}, flags};
    return {head, duration, tail, 0, head_to_end, tail_to_start, flags};
  }

  /// The order variables that are assigned, between `tasks` tasks.
  [[nodiscard]] OneMachine::Arcs take_arcs(int tasks, const Gecode::ViewArray<BoolView>& order) {
    const int words = OneMachine::Arcs::words_per_row(tasks);
    successors_.assign(std::size_t{1} * words * tasks, 0);
    predecessors_.assign(successors_.size(), 0);
    const auto set = [&](std::vector<std::uint64_t>& rows, int row, int bit) {
      rows[std::ptrdiff_t{row} * words + bit / 64] |= std::uint64_t{1} << (bit % 64);
    };
    int pair = 0;
    for (int a = 0; a < tasks; ++a) {
      for (int b = a + 1; b < tasks; ++b, ++pair) {
        if (order[pair].none()) continue;
        set(order[pair].one() ? successors_ : predecessors_, a, b);
        set(order[pair].one() ? predecessors_ : successors_, b, a);
      }
    }
    return {successors_.data(), predecessors_.data(), words};
  }

  std::span<Time> new_heads;
  std::span<Time> new_tails;

 private:
  std::vector<Time> times_;
  std::vector<std::uint8_t> optional_;
  std::vector<std::uint64_t> successors_;
  std::vector<std::uint64_t> predecessors_;
};

/// One pass over tasks of any kind and number.
template <class Task>
[[nodiscard]] bool general_pass(Space& home, std::span<const Task> tasks,
                                const Gecode::ViewArray<BoolView>& order, const Rules& rules,
                                Algorithm algorithm, std::span<int> kept_orders,
                                std::span<Time> kept_marks, Progress& progress) {
  thread_local Snapshot kept;
  Snapshot& snapshot = kept;
  OneMachine::Tasks old = snapshot.take(tasks);
  if (order.size() > 0) old.arcs = snapshot.take_arcs(old.size(), order);
  const std::span<Time> heads = snapshot.new_heads;
  const std::span<Time> tails = snapshot.new_tails;
  if (!OneMachine::filter(old, rules, algorithm, heads, tails, kept_orders, kept_marks))
    return false;
  for (int i = 0; i < old.size(); ++i) {
    if (heads[i] == old.head[i] && tails[i] == old.tail[i] && old.present(i)) continue;
    if (!confine(home, tasks[i], heads[i], -tails[i], progress)) return false;
  }
  return true;
}

/// The same straight through the vector kernel, for at most `max_fixed_tasks` mandatory tasks.
[[nodiscard]] inline bool small_fixed_pass(Space& home, std::span<const FixedTask> tasks,
                                           const Rules& rules, Progress& progress) {
  constexpr int most = OneMachine::max_fixed_tasks;
  static constexpr std::array<int, most> numbers = [] {
    std::array<int, most> all{};
    for (int i = 0; i < most; ++i) all[i] = i;
    return all;
  }();
  std::array<std::int32_t, 2 * most> bounds;
  std::array<int, most> durations;
  OneMachine::FixedTasks lanes{
      bounds.data(), durations.data(), std::span(numbers).first(tasks.size()), 0,
      max_time,      -max_time};
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    bounds[2 * i] = tasks[i].start.min();
    bounds[2 * i + 1] = -(tasks[i].start.max() + tasks[i].duration);
    durations[i] = tasks[i].duration;
    lanes.work += durations[i];
    lanes.begin = std::min<Time>(lanes.begin, bounds[2 * i]);
    lanes.end = std::max<Time>(lanes.end, -bounds[2 * i + 1]);
  }
  std::array<OneMachine::Raise, 2 * most> raises;
  const int count = OneMachine::fixed_pass(lanes, rules, raises.data());
  if (count < 0) return false;
  for (const auto& [bound, value] : std::span(raises).first(count)) {
    const FixedTask& task = tasks[bound / 2];
    if (!progress.note(bound % 2 == 0 ? task.start_from(home, value) : task.end_by(home, -value))) {
      return false;
    }
  }
  return true;
}

}  // namespace Disjunctive::Unary
