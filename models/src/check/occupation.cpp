#include "check/occupation.hh"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace Disjunctive {
namespace {

/// Distributes first, since many short sorts by start alone cost less than a long one.
std::vector<Visit> sorted_by_resource(const std::vector<Visit>& visits) {
  std::vector<int> next;
  for (const Visit& visit : visits) {
    if (visit.resource >= std::ssize(next)) next.resize(visit.resource + 1);
    ++next[visit.resource];
  }
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0);
  std::vector<Visit> sorted(visits.size());
  for (const Visit& visit : visits) sorted[next[visit.resource]++] = visit;
  int first = 0;
  for (const int last : next) {
    std::sort(sorted.begin() + first, sorted.begin() + last,
              [](const Visit& left, const Visit& right) {
                return std::tie(left.start, left.id.job, left.id.step) <
                       std::tie(right.start, right.id.job, right.id.step);
              });
    first = last;
  }
  return sorted;
}

}  // namespace

std::vector<Visit> visits_of(const Instance& instance, const Schedule& schedule,
                             ResourceKind kind) {
  std::vector<Visit> visits;
  if (kind == ResourceKind::worker && instance.operator_names.empty()) return visits;
  if (kind == ResourceKind::job && !instance.open_shop) return visits;
  visits.reserve(instance.operation_count());
  for (int number = 0; number < std::ssize(instance.jobs); ++number) {
    const Job& job = instance.jobs[number];
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      const auto [machine, duration] = as_run(instance, schedule, {number, step});
      const int resource = kind == ResourceKind::machine ? machine
                           : kind == ResourceKind::job
                               ? number
                               : job.details_of(step).operator_index.value_or(-1);
      const Time start = schedule.starts[number][step];
      if (duration > 0 && resource >= 0) {
        visits.push_back({resource, {number, step}, start, start + duration});
      }
    }
  }
  return sorted_by_resource(visits);
}

bool setup_less(const Setup& left, const Setup& right) {
  return std::tie(left.resource, left.from, left.to) <
         std::tie(right.resource, right.from, right.to);
}

SetupTable::SetupTable(const Instance& instance) : instance_(instance), sorted_(instance.setups) {
  std::sort(sorted_.begin(), sorted_.end(), setup_less);
}

int SetupTable::before(const std::vector<Visit>& visits, std::size_t at) const {
  if (sorted_.empty()) return 0;
  const auto family = [&](const Visit& visit) {
    return instance_.jobs[visit.id.job].details_of(visit.id.step).family;
  };
  const bool first = !has_previous(visits, at);
  const int to = family(visits[at]);
  const int from = first ? Setup::initial : family(visits[at - 1]);
  if (to == no_family || (!first && from == no_family)) return 0;
  for (const int resource : {visits[at].resource, Setup::everywhere}) {
    const Setup wanted{.from = from, .to = to, .resource = resource};
    const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), wanted, setup_less);
    if (found != sorted_.end() && !setup_less(wanted, *found)) return found->time;
  }
  return 0;
}

std::vector<std::vector<int>> setups_by_operation(const Instance& instance,
                                                  const Schedule& schedule) {
  std::vector<std::vector<int>> times;
  if (instance.setups.empty()) return times;
  for (const Job& job : instance.jobs) times.emplace_back(job.operations.size());
  const SetupTable setups(instance);
  const std::vector<Visit> visits = visits_of(instance, schedule, ResourceKind::machine);
  for (std::size_t at = 0; at < visits.size(); ++at) {
    times[visits[at].id.job][visits[at].id.step] = setups.before(visits, at);
  }
  return times;
}

DowntimeTable::DowntimeTable(const Instance& instance) {
  std::vector<Downtime> sorted = instance.downtime;
  std::sort(sorted.begin(), sorted.end(), [](const Downtime& left, const Downtime& right) {
    return std::tie(left.resource, left.start) < std::tie(right.resource, right.start);
  });
  for (const Downtime& next : sorted) {
    if (!merged_.empty() && merged_.back().resource == next.resource &&
        merged_.back().end >= next.start) {
      merged_.back().end = std::max(merged_.back().end, next.end);
    } else {
      merged_.push_back(next);
    }
  }
}

const Downtime* DowntimeTable::first_within(int machine, Time start, Time end) const {
  const auto found =
      std::partition_point(merged_.begin(), merged_.end(), [&](const Downtime& down) {
        return down.resource < machine || (down.resource == machine && down.end <= start);
      });
  const bool overlaps = found != merged_.end() && found->resource == machine && found->start < end;
  return overlaps ? &*found : nullptr;
}

}  // namespace Disjunctive
