#include <disjunctive/check.hh>

#include <disjunctive/list_schedule.hh>

#include <algorithm>

#include "text/names.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

void validate_sizes(const Instance& instance) {
  std::size_t operations = 0;
  for (const Job& job : instance.jobs) operations += job.operations.size();
  if (std::max(operations, instance.jobs.size()) > max_operations ||
      instance.machine_count > max_operations) {
    throw InputError("more than " + std::to_string(max_operations) +
                     " operations, jobs or machines");
  }
  if (instance.machine_count < 0) throw InputError("the number of machines is negative");
  if (!instance.machine_names.empty() &&
      std::ssize(instance.machine_names) != instance.machine_count) {
    throw InputError("there must be one name for each machine, or none");
  }
}

void validate_job(const Instance& instance, int number) {
  const Job& job = instance.jobs[number];
  if (std::min(job.release, job.delivery) < 0 || std::max(job.release, job.delivery) > max_time) {
    throw InputError("job " + printable(job_name(instance, number)) +
                     " has a release date or delivery time that is negative or too large");
  }
  for (int step = 0; step < std::ssize(job.operations); ++step) {
    const auto [machine, duration] = job.operations[step];
    if (duration < 0) {
      throw InputError(describe(instance, {number, step}) + " has a negative duration");
    }
    if (machine < 0 || machine >= instance.machine_count) {
      throw InputError(describe(instance, {number, step}) + " is on unknown machine " +
                       std::to_string(machine));
    }
  }
}

void validate_precedences(const Instance& instance) {
  for (const auto& [before, after, delay] : instance.precedences) {
    for (const auto [job, step] : {before, after}) {
      if (job < 0 || job >= std::ssize(instance.jobs) || step < 0 ||
          step >= std::ssize(instance.jobs[job].operations)) {
        throw InputError("a precedence names job " + std::to_string(job) + " operation " +
                         std::to_string(step) + ", which does not exist");
      }
    }
    if (delay < 0) {
      throw InputError("the delay before " + describe(instance, after) + " is negative");
    }
  }
  if (instance.precedences.empty()) return;
  try {
    static_cast<void>(heads_and_tails(to_shop_problem(instance)));
  } catch (const std::invalid_argument& cycle) {
    throw InputError(cycle.what());
  }
}

}  // namespace

void validate(const Instance& instance) {
  validate_sizes(instance);
  for (int job = 0; job < std::ssize(instance.jobs); ++job) validate_job(instance, job);
  validate_precedences(instance);
  static_cast<void>(horizon(instance));
}

Time horizon(const Instance& instance) {
  Time release = 0;
  Time work = 0;
  Time delivery = 0;
  for (const Job& job : instance.jobs) {
    release = std::max<Time>(release, job.release);
    delivery = std::max<Time>(delivery, job.delivery);
    for (const Operation& operation : job.operations) work += operation.duration;
  }
  for (const DelayedPrecedence& precedence : instance.precedences) work += precedence.delay;
  if (release + work + delivery <= max_time) return release + work + delivery;

  const ShopProblem problem = to_shop_problem(instance);
  const Time listed = makespan_of(problem, list_schedule(problem, heads_and_tails(problem).tails));
  if (listed <= max_time) return listed;
  throw InputError("the times are too large: a first schedule ends at " + std::to_string(listed) +
                   ", past the limit of " + std::to_string(max_time) + "; use a coarser unit");
}

}  // namespace Disjunctive
