#include <disjunctive/check.hh>

#include <disjunctive/list_schedule.hh>

#include <algorithm>

#include "check/features.hh"
#include "check/occupation.hh"
#include "text/names.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

bool is_time(int value) {
  return value >= 0 && value <= max_time;
}

bool is_index(int index, std::size_t count) {
  return index >= 0 && static_cast<std::size_t>(index) < count;
}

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

void validate_details(const Instance& instance, OperationId id) {
  const Operation& listed = instance.jobs[id.job].operations[id.step];
  const OperationDetails& details = instance.jobs[id.job].details[id.step];
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) throw InputError(describe(instance, id) + " " + fault);
  };
  require(is_time(details.min_wait) && is_time(details.max_wait.value_or(0)),
          "has a wait that is negative or too large");
  require(!instance.open_shop || (details.min_wait == 0 && !details.max_wait),
          "has a min_wait or max_wait, but an open shop has no waits");
  require(is_time(details.earliest_start) && is_time(details.latest_start.value_or(0)),
          "has a limit on its start that is negative or too large");
  require(details.family == no_family || is_index(details.family, instance.family_names.size()),
          "has an unknown family");
  require(
      !details.operator_index || is_index(*details.operator_index, instance.operator_names.size()),
      "has an unknown operator");
  if (details.alternatives.empty()) return;
  std::vector<int> machines = {listed.machine};
  for (const auto [machine, duration] : details.alternatives) {
    require(is_index(machine, instance.machine_count), "may choose an unknown machine");
    require(duration > 0 && listed.duration > 0,
            "has a choice of machines, so each duration must be positive");
    require(is_time(duration) && is_time(listed.duration), "has a duration that is too large");
    machines.push_back(machine);
  }
  std::sort(machines.begin(), machines.end());
  require(std::adjacent_find(machines.begin(), machines.end()) == machines.end(),
          "has the same machine twice among its choices");
}

void validate_job(const Instance& instance, int number) {
  const Job& job = instance.jobs[number];
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) throw InputError("job " + printable(job_name(instance, number)) + " " + fault);
  };
  require(is_time(job.release) && is_time(job.delivery),
          "has a release date or delivery time that is negative or too large");
  require(is_time(job.deadline.value_or(0)), "has a deadline that is negative or too large");
  require(is_time(job.due.value_or(0)), "has a due date that is negative or too large");
  require(job.weight >= 0, "has a negative weight");
  require(job.details.empty() || job.details.size() == job.operations.size(),
          "must have details for each operation, or for none");
  for (int step = 0; step < std::ssize(job.operations); ++step) {
    const auto [machine, duration] = job.operations[step];
    if (duration < 0) {
      throw InputError(describe(instance, {number, step}) + " has a negative duration");
    }
    if (machine < 0 || machine >= instance.machine_count) {
      throw InputError(describe(instance, {number, step}) + " is on unknown machine " +
                       std::to_string(machine));
    }
    if (!job.details.empty()) validate_details(instance, {number, step});
  }
}

void validate_setups(const Instance& instance) {
  const std::vector<std::string>& families = instance.family_names;
  const auto refuse = [&](const Setup& setup, const char* fault) {
    throw InputError("the setup " +
                     (setup.from == Setup::initial ? "from the start"
                                                   : "from " + printable(families[setup.from])) +
                     " to " + printable(families[setup.to]) +
                     (setup.resource == Setup::everywhere
                          ? ""
                          : " on machine " + printable(machine_name(instance, setup.resource))) +
                     fault);
  };
  for (const Setup& setup : instance.setups) {
    if ((setup.from != Setup::initial && !is_index(setup.from, families.size())) ||
        !is_index(setup.to, families.size())) {
      throw InputError("a setup names an unknown family");
    }
    if (setup.resource != Setup::everywhere && !is_index(setup.resource, instance.machine_count)) {
      throw InputError("a setup names unknown machine " + std::to_string(setup.resource));
    }
    if (!is_time(setup.time)) refuse(setup, " is negative or too large");
  }
  std::vector<Setup> sorted = instance.setups;
  std::sort(sorted.begin(), sorted.end(), setup_less);
  for (std::size_t at = 1; at < sorted.size(); ++at) {
    if (!setup_less(sorted[at - 1], sorted[at])) refuse(sorted[at], " is given twice");
  }
}

void validate_downtime(const Instance& instance) {
  for (const auto [machine, start, end] : instance.downtime) {
    if (!is_index(machine, instance.machine_count)) {
      throw InputError("downtime names unknown machine " + std::to_string(machine));
    }
    if (is_time(start) && is_time(end) && start < end) continue;
    throw InputError("the downtime of machine " + printable(machine_name(instance, machine)) +
                     " from " + std::to_string(start) + " to " + std::to_string(end) +
                     (start < end ? " is negative or too large" : " does not end after it starts"));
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
    static_cast<void>(heads_and_tails(precedence_skeleton(instance)));
  } catch (const std::invalid_argument& cycle) {
    throw InputError(cycle.what());
  }
}

}  // namespace

void validate(const Instance& instance) {
  validate_sizes(instance);
  for (int job = 0; job < std::ssize(instance.jobs); ++job) validate_job(instance, job);
  validate_setups(instance);
  validate_downtime(instance);
  validate_precedences(instance);
  static_cast<void>(horizon(instance));
}

void validate(const Instance& instance, Objective objective) {
  validate(instance);
  if (objective == Objective::makespan) return;
  Time weights = 0;
  for (const Job& job : instance.jobs) {
    if (job.operations.empty() || (objective != Objective::completion && !job.due)) continue;
    weights += job.weight;
  }
  constexpr Time most_weights = (Time{1} << 62) / max_time;
  if (objective == Objective::lateness) {
    if (!has_due_dates(instance))
      throw InputError("the objective lateness needs a job with a due date");
  } else if (weights > most_weights) {
    throw InputError("the weights are too large: they add up to " + std::to_string(weights) +
                     ", past the limit of " + std::to_string(most_weights));
  }
}

}  // namespace Disjunctive
