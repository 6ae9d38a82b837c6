#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace Disjunctive {

struct Schedule {
  std::vector<std::vector<Time>> starts;  ///< `starts[j][k]` is job j's k-th operation's
  Time makespan = 0;
  /// The machine of each operation, laid out as `starts`. Empty if each runs on the one that
  /// `Job::operations` lists, as in any instance without choices.
  std::vector<std::vector<int>> machines = {};
  bool operator==(const Schedule&) const = default;
};

/// The schedule with these start times, listed in the order of `to_shop_problem`. Not checked.
[[nodiscard]] Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts);

/// The same with a machine for each operation, in that order too; empty for the listed ones.
[[nodiscard]] Schedule to_schedule(const Instance& instance, std::span<const Time> task_starts,
                                   std::span<const int> task_machines);

/// The machine and the duration that an operation has in `schedule`, which must give it one of its
/// own machines.
[[nodiscard]] Operation chosen_operation(const Instance& instance, const Schedule& schedule,
                                         OperationId operation);

/// When a job ends, delivery time included; none for a job without operations.
[[nodiscard]] std::optional<Time> job_end(const Instance& instance, const Schedule& schedule,
                                          int job);

/// By how much a job ends after its due date; zero if it does not, or has none.
[[nodiscard]] Time job_tardiness(const Instance& instance, const Schedule& schedule, int job);

/// The value of a schedule, if the instance passes `validate` with this objective.
[[nodiscard]] Time objective_value(const Instance& instance, const Schedule& schedule,
                                   Objective objective);

/// The start times in the order of `to_shop_problem`.
[[nodiscard]] std::vector<Time> to_task_starts(const Schedule& schedule);

enum class Status {
  optimal,     ///< no schedule is better than the one found
  feasible,    ///< there is a schedule, but no proof
  infeasible,  ///< no schedule meets the deadlines, the waits or the limit on the makespan
  unknown,     ///< neither a schedule nor a proof
};

/// What a search has found and proved.
struct Result {
  Status status = Status::unknown;
  std::optional<Schedule> schedule = {};
  Time lower_bound = 0;  ///< no schedule of the instance has a lower objective value
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  double seconds = 0;
  Objective objective = Objective::makespan;
  /// If deadlines or waits cannot be met: a few jobs that have no schedule even without the others.
  std::vector<int> conflict = {};
  /// Ways in which the problem that was solved may differ from the one that the user meant.
  std::vector<std::string> warnings = {};
};

/// The status that a schedule and a lower bound justify, if only makespans up to `max_makespan`
/// were wanted.
[[nodiscard]] Status status_of(const std::optional<Schedule>& schedule, Time lower_bound,
                               std::optional<Time> max_makespan = {});

/// The same for any objective. Without a schedule, a `result` that says `infeasible` is believed.
[[nodiscard]] Status status_of(const Instance& instance, const Result& result,
                               std::optional<Time> max_makespan = {});

}  // namespace Disjunctive
