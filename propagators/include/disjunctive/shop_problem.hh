#pragma once

#include <disjunctive/rules.hh>
#include <disjunctive/time.hh>

#include <utility>
#include <vector>

namespace Disjunctive {

/// `start[after] >= start[before] + duration[before] + lag`. A negative lag allows an overlap, or,
/// pointing backwards, limits the wait between two tasks.
struct Precedence {
  int before = 0;
  int after = 0;
  int lag = 0;
};

/// `start[after] <= start[before] + duration[before] + most`, whichever duration is chosen.
struct MaxWait {
  int before = 0;
  int after = 0;
  int most = 0;
};

/// One way to run a task: on this resource, for this positive duration.
struct Mode {
  int task = 0;
  int resource = 0;
  int duration = 0;
};

/// The least gap between a task of family `from` and the *next* one on a resource, of family `to`.
/// The gap may lie in downtime. The triangle inequality need not hold.
struct Setup {
  /// As `from`: before the resource's first task, counted from time 0.
  static constexpr int initial = -1;
  /// As `resource`: each of `ShopProblem::setup_resources` that has no entry of its own.
  static constexpr int everywhere = -1;

  int from = 0;
  int to = 0;
  int time = 0;
  int resource = everywhere;
  bool operator==(const Setup&) const = default;
};

/// No task of the resource overlaps [`start`, `end`). Tasks are not split.
struct Downtime {
  int resource = 0;
  int start = 0;
  int end = 0;
  bool operator==(const Downtime&) const = default;
};

/// The family of a task that needs no setup and causes none.
inline constexpr int no_family = -1;

/// Tasks, numbered from 0, and what ties them together.
struct ShopProblem {
  std::vector<int> durations = {};
  std::vector<Precedence> precedences = {};
  /// The tasks of each unary resource. A task may be on several, or on none. As in Gecode, a task
  /// of zero duration may not lie strictly inside another one on its resource.
  std::vector<std::vector<int>> resources = {};
  /// The earliest start of each task, or empty for none.
  std::vector<int> releases = {};
  /// `makespan >= start[i] + duration[i] + deliveries[i]`. Empty for all zero; never negative.
  std::vector<int> deliveries = {};
  /// The latest end of each task, or empty for none.
  std::vector<int> deadlines = {};
  /// The latest start of each task, or empty for none.
  std::vector<int> latest_starts = {};
  std::vector<MaxWait> max_waits = {};
  /// A task that has modes runs in exactly one of them, and its entry in `durations` is not used.
  /// It also holds each of `resources` that lists it, which must not be those of its modes.
  std::vector<Mode> modes = {};
  /// The tasks that may be absent. Nothing here then constrains such a task or passes through it.
  std::vector<int> optional = {};
  /// Each task's family, from 0, or `no_family`. Empty if there are no setups.
  std::vector<int> families = {};
  /// A pair of families that is not listed needs no gap. A resource with setups takes no task of
  /// zero duration.
  std::vector<Setup> setups = {};
  std::vector<Downtime> downtime = {};
  /// The resources that `Setup::everywhere` stands for; empty for all.
  std::vector<int> setup_resources = {};

  [[nodiscard]] int size() const { return static_cast<int>(durations.size()); }
  [[nodiscard]] int delivery(int task) const { return deliveries.empty() ? 0 : deliveries[task]; }
  /// Appends a task without limits, to each array that is in use, and returns its number.
  int add_task(int duration) {
    constexpr int never = static_cast<int>(max_time);
    for (const auto& [values, value] : {std::pair(&releases, 0),
                                        {&deliveries, 0},
                                        {&deadlines, never},
                                        {&latest_starts, never},
                                        {&families, no_family}}) {
      if (!values->empty()) values->push_back(value);
    }
    durations.push_back(duration);
    return size() - 1;
  }
  /// Throws `std::invalid_argument`, naming the cause, if the problem is malformed.
  void validate() const;
  /// Whether there are modes, optional tasks, setups or downtime.
  [[nodiscard]] bool is_general() const {
    return !modes.empty() || !optional.empty() || !setups.empty() || !downtime.empty();
  }
};

/// How a shop filters its resources. `rules.disjunctions` is always on: it enforces selected arcs.
struct ShopOptions {
  Rules rules = {};
  Algorithm algorithm = Algorithm::automatic;
};

}  // namespace Disjunctive
