#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <vector>

#include "jobshop-verify/shop.hh"

namespace Verify {

/// The most changes, steps and no-goods that are held at a time, so that memory stays bounded.
inline constexpr std::size_t max_entries = std::size_t{1} << 24;

/// A statement about a schedule. Either it or its opposite is true.
struct Fact {
  enum Kind : char {
    order = 'o',  ///< `operation` ends by the time its rival `value` starts
    early = 'e',  ///< `operation` starts at `value` or earlier
    late = 'l',   ///< `operation` starts at `value` or later
  };
  Kind kind;
  int operation;
  Time value;

  bool operator==(const Fact&) const = default;
  [[nodiscard]] Fact opposite() const {
    if (kind == order) return {order, static_cast<int>(value), operation};
    return kind == early ? Fact{late, operation, value + 1} : Fact{early, operation, value - 1};
  }
};

/// What is known of every schedule that meets a target and the facts imposed so far.
///
/// Each rule is written once, for time running forwards. Side 0 is the shop itself. Side 1 is its
/// mirror image, in which each time t is -t: there an operation's *head*, its earliest start, is
/// its negated latest end. Heads only rise.
class State {
 public:
  State(const Shop& shop, Time target);

  void lower_target(Time target);
  [[nodiscard]] bool holds(const Fact& fact) const;
  /// Returns whether it is new.
  bool impose(const Fact& fact);
  /// Applies the rules until nothing changes.
  void propagate();
  /// If so, there is no such schedule.
  [[nodiscard]] bool failed() const { return failed_; }
  void fail() { failed_ = true; }

  /// Remembers a propagated state, for the matching `restore`.
  void save();
  void restore();

 private:
  /// On its side, `other` starts at least `delay` after the arc's owner ends.
  struct Arc {
    int other;
    Time delay;
  };
  struct Change {
    int side;
    int operation;
    Time old_head;
  };
  struct Saved {
    std::size_t changes;
    std::size_t orders;
    bool failed;
  };
  /// An operation as one side sees it.
  struct Task {
    int operation;
    Time head;
    Time duration;
    Time deadline;
    [[nodiscard]] Time latest_start() const { return deadline - duration; }
    /// Its end, if it starts as soon as it can after `time`.
    [[nodiscard]] Time end_after(Time time) const { return (time > head ? time : head) + duration; }
  };

  [[nodiscard]] Task task(int side, int operation) const;
  void raise(int side, int operation, Time head);
  void wake(int side, int operation);
  void add_arc(int before, int after, Time delay);
  [[nodiscard]] bool has_cycle() const;

  // In rules.cpp. They work on `tasks_`: one group as one side sees it, sorted by head.
  void filter(int group, bool with_not_last);
  void follow_predecessors(int side);
  void find_edges(int side);
  void rule_out_last(int side);

  const Shop* shop_;
  std::array<std::vector<Time>, 2> heads_;
  std::array<std::vector<std::vector<Arc>>, 2> arcs_;
  bool failed_ = false;

  std::vector<Change> changes_;
  std::vector<Fact> orders_;
  std::vector<Saved> saved_;

  /// Heads, as 2 × operation + side, and groups whose consequences are still to be drawn.
  std::deque<int> waiting_heads_, waiting_groups_;
  std::vector<char> head_waits_, group_waits_;
  std::vector<Task> tasks_;
  std::vector<char> is_predecessor_;
};

}  // namespace Verify
