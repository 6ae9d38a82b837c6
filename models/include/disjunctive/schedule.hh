#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace Disjunctive {

struct Schedule {
  std::vector<std::vector<Time>> starts;  ///< `starts[j][k]` is job j's k-th operation's
  Time makespan = 0;
  bool operator==(const Schedule&) const = default;
};

/// The schedule with these start times, listed in the order of `to_shop_problem`. Not checked.
[[nodiscard]] Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts);

/// The start times in the order of `to_shop_problem`.
[[nodiscard]] std::vector<Time> to_task_starts(const Schedule& schedule);

enum class Status {
  optimal,     ///< no schedule is shorter than the one found
  feasible,    ///< there is a schedule, but no proof
  infeasible,  ///< no schedule meets the given limit on the makespan
  unknown,     ///< neither a schedule nor a proof
};

/// What a search has found and proved.
struct Result {
  Status status = Status::unknown;
  std::optional<Schedule> schedule = {};
  Time lower_bound = 0;  ///< no schedule of the instance is shorter
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  double seconds = 0;
};

/// The status that a schedule and a lower bound justify, if only makespans up to `max_makespan`
/// were wanted.
[[nodiscard]] Status status_of(const std::optional<Schedule>& schedule, Time lower_bound,
                               std::optional<Time> max_makespan = {});

}  // namespace Disjunctive
