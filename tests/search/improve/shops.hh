#pragma once

#include <disjunctive/check.hh>
#include <disjunctive/instance.hh>

#include "support/small_shops.hh"

namespace Disjunctive::Testing {

/// Too large for brute force, with zeros, ties, repeat visits, empty jobs and machines, releases,
/// deliveries, and delayed precedences that fork and join.
inline Instance tangled_instance(Draw& draw, int jobs, int max_steps, int scale = 1) {
  Instance instance{draw.between(2, 8)};
  const int longest = draw.one_in(3) ? 3 : 50;
  const auto time = [&] { return draw.one_in(6) ? 0 : scale * draw.between(1, longest); };
  for (int job = 0; job < jobs; ++job) {
    Job& added = instance.jobs.emplace_back();
    for (int step = draw.between(job == 1 ? 0 : 1, max_steps); step > 0; --step) {
      added.operations.push_back({draw.between(0, instance.machine_count - 1), time()});
    }
    if (draw.one_in(3)) added.release = time();
    if (draw.one_in(3)) added.delivery = time();
  }
  ++instance.machine_count;
  const auto any_operation = [&] {
    const int job = draw.between(2, jobs - 1);
    const auto steps = static_cast<int>(instance.jobs[job].operations.size());
    return OperationId{job, draw.between(0, steps - 1)};
  };
  for (int arc = draw.between(0, 2 * jobs); arc > 0; --arc) {
    const OperationId before = any_operation();
    const OperationId after = any_operation();
    if (before.step >= after.step) continue;  // steps rise along every arc, so there is no cycle
    instance.precedences.push_back({before, after, draw.one_in(2) ? 0 : time()});
  }
  return instance;
}

inline bool is_valid(const Instance& instance, std::span<const Time> starts, Time makespan) {
  const Schedule schedule = to_schedule(instance, starts);
  return schedule.makespan == makespan && check(instance, schedule).empty();
}

}  // namespace Disjunctive::Testing
