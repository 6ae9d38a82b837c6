#pragma once

#include <disjunctive/time.hh>

#include <cstddef>
#include <cstdint>
#include <span>

namespace Disjunctive::OneMachine {

/// Arcs already selected between the tasks of one machine: a view of two square bit matrices,
/// one the transpose of the other, each row `words_per_row(n)` words long.
struct Arcs {
  const std::uint64_t* successors = nullptr;    ///< bit j of row i: i runs before j
  const std::uint64_t* predecessors = nullptr;  ///< bit j of row i: j runs before i
  int row_words = 0;

  [[nodiscard]] static constexpr int words_per_row(int tasks) { return (tasks + 63) / 64; }
  [[nodiscard]] bool empty() const { return successors == nullptr; }
  [[nodiscard]] bool has(int before, int after) const {
    return !empty() &&
           (successors[std::ptrdiff_t{before} * row_words + after / 64] >> (after % 64) & 1) != 0;
  }
  [[nodiscard]] Arcs mirrored() const { return {predecessors, successors, row_words}; }
};

/// A view of one machine's tasks, as the papers see them: task i starts at `head[i]` or later, and
/// ends at `horizon - tail[i]` or earlier. Heads and tails may be negative; durations may be zero.
/// Algorithms are written for heads: call them on `mirrored()` for tails.
struct Tasks {
  std::span<const Time> head;
  std::span<const Time> duration;  ///< the least duration, where it can vary
  std::span<const Time> tail;
  Time horizon = 0;

  /// Where durations vary: the earliest end, and `horizon` less the latest start. Empty otherwise.
  std::span<const Time> head_to_end = {};
  std::span<const Time> tail_to_start = {};
  /// Nonzero for a task that may be absent. It belongs to no set and pushes no other task; its own
  /// new bounds are those that hold if it is present. Empty if all tasks are present.
  std::span<const std::uint8_t> optional = {};
  Arcs arcs = {};

  [[nodiscard]] int size() const { return static_cast<int>(head.size()); }
  [[nodiscard]] bool present(int i) const { return optional.empty() || optional[i] == 0; }
  [[nodiscard]] Time earliest_end(int i) const {
    return head_to_end.empty() ? head[i] + duration[i] : head_to_end[i];
  }
  [[nodiscard]] Time latest_start(int i) const {
    return horizon - (tail_to_start.empty() ? tail[i] + duration[i] : tail_to_start[i]);
  }
  [[nodiscard]] Time latest_end(int i) const { return horizon - tail[i]; }

  /// The same tasks with time running backwards.
  [[nodiscard]] Tasks mirrored() const {
    return {tail, duration, head, horizon, tail_to_start, head_to_end, optional, arcs.mirrored()};
  }
};

}  // namespace Disjunctive::OneMachine
