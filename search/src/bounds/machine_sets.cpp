#include <disjunctive/bounds.hh>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>
#include <stdexcept>

#include "bounds/outline.hh"
#include "bounds/trial.hh"
#include "support/threads.hh"

namespace Disjunctive {
namespace {

/// A lower bound that threads raise together, up to the makespan of a known schedule.
class SharedBound {
 public:
  SharedBound(Time lower, Time upper) : lower_(lower), upper_(upper) {}

  [[nodiscard]] Time value() const { return lower_; }
  [[nodiscard]] bool can_rise() const { return lower_ < upper_; }

  /// Rises to the least makespan that `trial` finds feasible. The paper goes up by one; doubling
  /// the step and then bisecting ends at the same value, whatever the unit of time.
  template <class Trial>
  void raise(Trial trial, const Stop& stop) {
    Time feasible = upper_;
    Time step = 1;
    for (Time low = lower_; low < feasible && !stop.reached(); low = lower_) {
      const Time makespan = low + std::min(step - 1, (feasible - low - 1) / 2);
      const Verdict verdict = trial(makespan);
      if (verdict == Verdict::feasible) feasible = makespan;
      if (verdict != Verdict::infeasible) continue;
      while (low <= makespan && !lower_.compare_exchange_weak(low, makespan + 1)) {
      }
      step = std::min(2 * step, max_time);
    }
  }

 private:
  std::atomic<Time> lower_;
  Time upper_;
};

/// Hands out each subset of one size once, to any thread, without listing them.
class Subsets {
 public:
  Subsets(const std::vector<int>& items, int size)
      : items_(items), places_(std::min<std::size_t>(size, items.size())) {
    std::iota(places_.begin(), places_.end(), 0);
  }

  /// False when none is left. All subsets of the first items come before the next item is used.
  bool next(std::vector<int>& subset) {
    const std::lock_guard lock(mutex_);
    if (places_.empty() || places_.back() == items_.size()) return false;
    subset.clear();
    for (const std::size_t place : places_) subset.push_back(items_[place]);
    std::size_t moved = 0;
    for (; moved + 1 < places_.size() && places_[moved] + 1 == places_[moved + 1]; ++moved) {
      places_[moved] = moved;
    }
    ++places_[moved];
    return true;
  }

 private:
  const std::vector<int>& items_;
  std::vector<std::size_t> places_;
  std::mutex mutex_;
};

/// Whether a chain of precedences may lead from one task of each machine to another.
std::vector<bool> machines_with_delays(const Instance& instance, const ShopProblem& problem) {
  std::vector<const Job*> job_of;
  for (const Job& job : instance.jobs) job_of.insert(job_of.end(), job.operations.size(), &job);
  std::vector<bool> delayed;
  for (const std::vector<int>& tasks : problem.resources) {
    const auto job = [&](int task) { return job_of[task]; };
    delayed.push_back(!instance.precedences.empty() ||
                      std::ranges::adjacent_find(tasks, {}, job) != tasks.end());
  }
  return delayed;
}

}  // namespace

Time delayed_bound(const Instance& instance, const Stop& stop) {
  const Outline outline(instance, "the delayed bound");
  const Time upper = upper_bound(instance, outline);
  SharedBound bound(one_machine_bound(outline, stop), upper);
  const std::vector<bool> delayed = machines_with_delays(instance, outline.problem);
  for (const int machine : outline.machines) {
    if (!delayed[machine]) continue;
    bound.raise(
        [&](Time makespan) {
          return try_machines(outline.problem, {&machine, 1}, makespan, stop);
        },
        stop);
  }
  return bound.value();
}

Time machines_bound(const Instance& instance, int machines, int threads, const Stop& stop) {
  if (machines < 1) throw std::invalid_argument("the bound needs at least one machine");
  if (threads < 1) throw std::invalid_argument("the bound needs at least one thread");
  if (machines == 1) return delayed_bound(instance, stop);
  const Outline outline(instance, "the bound on sets of machines");
  SharedBound bound(outline.preemptive_bound, upper_bound(instance, outline));
  Subsets subsets(outline.machines, machines);
  std::atomic<bool> failed = false;
  const Stop until{.cancelled = &failed, .outer = &stop};
  const auto work = [&](int) {
    AdjustedTrial trial(outline.problem);
    for (std::vector<int> subset; bound.can_rise() && !until.reached() && subsets.next(subset);) {
      bound.raise([&](Time makespan) { return trial.run(subset, makespan, until); }, until);
    }
  };
  run_on_threads(useful_threads(threads, outline.problem.size()), work, [&] { failed = true; });
  return bound.value();
}

}  // namespace Disjunctive
