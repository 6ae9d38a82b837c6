#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <array>
#include <vector>

// What a schedule puts on each resource. For the checker and the writers; no solver uses it.

namespace Disjunctive {

/// What serves one operation at a time. A job is such a resource in an open shop.
enum class ResourceKind { machine, worker, job };
inline constexpr std::array resource_kinds = {ResourceKind::machine, ResourceKind::worker,
                                              ResourceKind::job};

/// The time for which an operation of positive duration holds a resource.
struct Visit {
  int resource = 0;
  OperationId id;
  Time start = 0;
  Time end = 0;
};

/// `chosen_operation`, without the cost of a call for a schedule that has no choices.
[[nodiscard]] inline Operation as_run(const Instance& instance, const Schedule& schedule,
                                      OperationId id) {
  return schedule.machines.empty() ? instance.jobs[id.job].operations[id.step]
                                   : chosen_operation(instance, schedule, id);
}

/// Sorted by resource, then by start. O(n log n).
[[nodiscard]] std::vector<Visit> visits_of(const Instance& instance, const Schedule& schedule,
                                           ResourceKind kind);

/// Looks up setup times in O(log n). Keeps a reference to `instance`.
class SetupTable {
 public:
  explicit SetupTable(const Instance& instance);

  /// The least gap before `visits[at]`: after the machine's previous visit, or else after time 0.
  [[nodiscard]] int before(const std::vector<Visit>& visits, std::size_t at) const;

 private:
  const Instance& instance_;
  std::vector<Setup> sorted_;
};

/// Whether `visits[at]` is not the first on its resource.
[[nodiscard]] inline bool has_previous(const std::vector<Visit>& visits, std::size_t at) {
  return at > 0 && visits[at - 1].resource == visits[at].resource;
}

/// The setup that each operation needs, laid out as `Schedule::starts`; empty if there are no
/// setups.
[[nodiscard]] std::vector<std::vector<int>> setups_by_operation(const Instance& instance,
                                                                const Schedule& schedule);

/// An instance's downtime, with the intervals that overlap or touch merged.
class DowntimeTable {
 public:
  explicit DowntimeTable(const Instance& instance);

  /// The first interval that overlaps [`start`, `end`) on a machine, or null. O(log n).
  [[nodiscard]] const Downtime* first_within(int machine, Time start, Time end) const;
  /// Sorted by machine, then by start.
  [[nodiscard]] const std::vector<Downtime>& intervals() const { return merged_; }

 private:
  std::vector<Downtime> merged_;
};

/// The order in which `SetupTable` keeps setups. Two that it does not tell apart are duplicates.
[[nodiscard]] bool setup_less(const Setup& left, const Setup& right);

}  // namespace Disjunctive
