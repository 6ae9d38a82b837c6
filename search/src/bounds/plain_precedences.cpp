#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>

#include <utility>

namespace Disjunctive {

// The paper ties its jobs together through operations of zero duration on further machines. An
// instance has precedences between jobs of its own, so only the operations that take time remain.
Instance to_plain_precedences(const Instance& instance) {
  validate(instance);
  require_plain_job_shop(instance, "to_plain_precedences");
  Instance plain{instance.machine_count, instance.jobs, {}, {}, instance.name};
  const auto add_wait = [&](int time) -> OperationId {
    plain.jobs.push_back({{{plain.machine_count++, time}}});
    return {static_cast<int>(plain.jobs.size()) - 1, 0};
  };
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    const int release = std::exchange(plain.jobs[job].release, 0);
    const int delivery = std::exchange(plain.jobs[job].delivery, 0);
    const auto steps = static_cast<int>(instance.jobs[job].operations.size());
    if (steps == 0) continue;
    if (release > 0) plain.precedences.push_back({add_wait(release), {job, 0}});
    if (delivery > 0) plain.precedences.push_back({{job, steps - 1}, add_wait(delivery)});
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    const OperationId last = delay > 0 ? add_wait(delay) : before;
    if (delay > 0) plain.precedences.push_back({before, last});
    plain.precedences.push_back({last, after});
  }
  return plain;
}

}  // namespace Disjunctive
