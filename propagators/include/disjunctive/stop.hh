#pragma once

#include <atomic>
#include <chrono>

namespace Disjunctive {

/// Tells a long computation when to return with what it has. By default, never.
struct Stop {
  using Clock = std::chrono::steady_clock;

  Clock::time_point deadline = Clock::time_point::max();
  /// Stops once another thread or a signal handler sets this flag.
  const std::atomic<bool>* cancelled = nullptr;
  /// Stops also when this one does.
  const Stop* outer = nullptr;

  [[nodiscard]] static Stop after(std::chrono::milliseconds time) { return {Clock::now() + time}; }

  /// Reads the clock if there is a deadline: ask about once per microseconds of work, or less.
  [[nodiscard]] bool reached() const {
    return (cancelled != nullptr && cancelled->load(std::memory_order_relaxed)) ||
           (deadline != Clock::time_point::max() && Clock::now() >= deadline) ||
           (outer != nullptr && outer->reached());
  }
};

}  // namespace Disjunctive
