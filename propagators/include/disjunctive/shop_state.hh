#pragma once

#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/shop_problem.hh>
#include <disjunctive/stop.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace Disjunctive {

class SetupTimes;
struct ShopGraph;

/// Whether an optional task or a mode runs.
enum class Presence : std::uint8_t { present, open, absent };

/// The time windows and selected arcs of a shop, in flat arrays and without Gecode. `propagate` is
/// Carlier and Pinson's `Local` (1994, §4.2). Copies share the problem, so a copy assigned over an
/// earlier one costs a `memcpy`; different copies may be used on different threads.
///
/// The functions that tighten the state return false when it has no solution left. After that it
/// may only be assigned to or destroyed. Their consequences wait for `propagate`.
///
/// A *slot* is anything with a window: the tasks, then the makespan, then the modes, then the
/// stretches of downtime. Functions that take a task take any slot. The window of a slot that is
/// not yet present holds if it runs, and closing that window makes it absent.
class ShopState {
 public:
  /// Tasks start at `earliest` or later, and the makespan is at most `max_makespan`; both lie
  /// within ±`max_time`. Call `propagate` first. Throws `std::invalid_argument` for a malformed
  /// problem. Near-linear time and memory.
  ShopState(ShopProblem problem, Time max_makespan, const ShopOptions& options = {},
            Time earliest = 0);

  [[nodiscard]] const ShopProblem& problem() const;
  [[nodiscard]] const SetupTimes& setups() const;
  [[nodiscard]] int size() const { return size_; }
  /// For a task with modes, the least of those that are left.
  [[nodiscard]] Time duration(int task) const {
    return task < std::ssize(lengths_) ? lengths_[task] : durations_[task];
  }
  /// The resources that `task` is on.
  [[nodiscard]] std::span<const int> resources_of(int task) const;

  /// Whether the problem has modes, optional tasks, setups or downtime.
  [[nodiscard]] bool is_general() const { return !presence_.empty(); }
  [[nodiscard]] int slots() const { return static_cast<int>(bounds_.size() / 2); }
  /// The slot of an element of `ShopProblem::modes`.
  [[nodiscard]] int slot_of_mode(int mode) const { return size_ + 1 + mode; }
  /// The task itself, a mode's task, or -1 for downtime.
  [[nodiscard]] int task_of(int slot) const;
  /// The slots of a task's modes.
  [[nodiscard]] std::span<const int> modes_of(int task) const;
  /// The slot of a task's mode once that is present, and otherwise the task.
  [[nodiscard]] int running_slot(int task) const;
  /// For each resource: its tasks, then its modes, then its downtime.
  [[nodiscard]] const std::vector<std::vector<int>>& members() const;
  [[nodiscard]] Presence presence(int slot) const {
    return presence_.empty() ? Presence::present : presence_[slot];
  }
  [[nodiscard]] bool is_present(int slot) const { return presence(slot) == Presence::present; }
  /// Makes an optional task run, or a mode and so its task.
  [[nodiscard]] bool include(int slot);
  [[nodiscard]] bool exclude(int slot);

  [[nodiscard]] Time earliest_start(int task) const { return bounds_[2 * task]; }
  [[nodiscard]] Time latest_end(int task) const { return -Time{bounds_[2 * task + 1]}; }
  [[nodiscard]] Time earliest_end(int task) const { return earliest_start(task) + duration(task); }
  [[nodiscard]] Time latest_start(int task) const { return latest_end(task) - duration(task); }
  /// `latest_start`, but exact also while a task has modes of different durations.
  [[nodiscard]] Time last_start(int task) const { return ceiling(2 * task); }
  /// The papers' r and q: the time that must pass before the task, and after it.
  [[nodiscard]] Time head(int task) const { return earliest_start(task); }
  [[nodiscard]] Time tail(int task) const { return max_makespan() - latest_end(task); }
  /// The makespan counts as one more task, number `size()`, of zero duration.
  [[nodiscard]] Time min_makespan() const { return earliest_start(size_); }
  [[nodiscard]] Time max_makespan() const { return latest_end(size_); }

  /// For two tasks that share a resource: whether `before` is known to end by the time `after`
  /// starts, as that arc was selected or the windows leave no room for the opposite order.
  [[nodiscard]] bool precedes(int before, int after) const {
    return earliest_end(after) > latest_start(before) || selected(before, after);
  }
  /// Whether the arc was given to `select`.
  [[nodiscard]] bool selected(int before, int after) const;
  /// A resource's selected arcs, by position in `members`. Valid until the state changes.
  [[nodiscard]] OneMachine::Arcs arcs_on(int resource) const;
  /// Whether `later`, a copy of this state, has gained no arc since.
  [[nodiscard]] bool has_arcs_of(const ShopState& later) const { return arcs_ == later.arcs_; }
  /// Whether it has gained nothing at all.
  [[nodiscard]] bool is_as_tight_as(const ShopState& later) const {
    return bounds_ == later.bounds_ && presence_ == later.presence_ && has_arcs_of(later);
  }

  [[nodiscard]] bool start_at_or_after(int task, Time time) { return tighten(2 * task, time); }
  [[nodiscard]] bool start_at_or_before(int task, Time time) { return cap(2 * task, time); }
  [[nodiscard]] bool limit_makespan(Time time) { return start_at_or_before(size_, time); }
  /// Makes `before` end by the time `after` starts. They must share a resource, whose bit rows
  /// (quadratic in its size) are allocated by its first arc. A task also stands for its mode once
  /// that is present. The arc binds only if both ends are present.
  [[nodiscard]] bool select(int before, int after);

  /// Adds to this state's problem, but not to that of its copies so far. Near-linear time.
  void add_max_waits(std::span<const MaxWait> waits);

  /// Follows precedences and filters resources until nothing changes. If `stop` comes first, the
  /// state is left valid but weaker, and `at_fixpoint` says so. Not-first/not-last can creep
  /// when durations differ by orders of magnitude, so a call drops that rule after 512 rounds.
  [[nodiscard]] bool propagate(const Stop& stop = {});
  [[nodiscard]] bool at_fixpoint() const { return pending_.empty(); }

  /// A *bound* is a task's earliest start (number 2 × task) or its negated latest end (the next
  /// number): both only rise. Search code uses this form to treat the two ends alike.
  [[nodiscard]] std::span<const std::int32_t> bounds() const {
    return std::span(bounds_).first(2 * size_ + 2);
  }
  /// Raises `bound` to at least `value`.
  [[nodiscard]] bool tighten(int bound, Time value);
  /// The most that `bound` can be in a solution: a latest start, or a negated earliest end.
  [[nodiscard]] Time ceiling(int bound) const;
  /// Lowers `ceiling(bound)` to at most `value`.
  [[nodiscard]] bool cap(int bound, Time value);

 private:
  friend class ShopPropagation;
  friend class GeneralPropagation;

  void add_slots();
  void limit_ends();
  [[nodiscard]] bool select_implied(int before, int after);
  void add_arc(int resource, int from, int to);

  std::shared_ptr<const ShopGraph> graph_;
  const int* durations_ = nullptr;
  int size_ = 0;
  bool unchecked_cycles_ = false;
  std::vector<std::int32_t> bounds_;
  /// Bounds that rose since the last fixpoint.
  std::vector<int> pending_;
  /// Empty without selected arcs; otherwise each resource's offset, then the bit rows.
  std::vector<std::uint64_t> arcs_;
  /// The last sort orders of the resources that are big enough to be sorted.
  std::vector<int> orders_;
  std::vector<Presence> presence_;  ///< by slot, in a general shop
  std::vector<int> lengths_;        ///< by task, if any has modes
};

}  // namespace Disjunctive
