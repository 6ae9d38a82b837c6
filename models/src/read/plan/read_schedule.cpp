#include <disjunctive/read.hh>

#include <disjunctive/units.hh>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "read/formats.hh"
#include "read/json/json_walk.hh"
#include "read/plan/plan.hh"
#include "text/names.hh"

namespace Disjunctive {
namespace {

/// Sorting an instance's rows reorders its jobs. If `names` are its jobs in another order, this
/// gives each job its own starts; any other names leave them by position.
void match_jobs_by_name(const Instance& instance, const std::vector<std::string>& names,
                        Schedule& schedule) {
  if (names.size() != instance.jobs.size() || names.size() != schedule.starts.size()) return;
  std::unordered_map<std::string_view, int> unclaimed;
  for (int at = 0; at < std::ssize(names); ++at) unclaimed.try_emplace(names[at], at);
  std::vector<int> places;
  for (int job = 0; job < std::ssize(names); ++job) {
    const auto entry = unclaimed.extract(job_name(instance, job));
    if (entry.empty()) return;
    places.push_back(entry.mapped());
  }
  const auto reorder = [&](auto& by_job) {
    auto old = std::move(by_job);
    by_job.clear();
    for (const int place : places) by_job.push_back(std::move(old[place]));
  };
  reorder(schedule.starts);
  if (!schedule.machines.empty()) reorder(schedule.machines);
}

/// Sorting an instance's rows renumbers its machines, so `names` decide if there are any.
std::vector<std::vector<int>> chosen_machines(const Instance& instance, const Source& source,
                                              const JsonPlan& plan) {
  const std::vector<std::string>& names = plan.machine_names;
  const auto same_size = [](const auto& left, const auto& right) {
    return left.size() == right.size();
  };
  if (!std::equal(plan.starts.begin(), plan.starts.end(), plan.machine_indices.begin(),
                  plan.machine_indices.end(), same_size)) {
    source.fail(std::max(1, plan.indices_line),
                "operations have a choice of machines, so \"machine_indices\" must give one for "
                "each start");
  }
  std::unordered_map<std::string, int> numbers;
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    numbers.try_emplace(machine_name(instance, machine), machine);
  }
  std::vector<std::vector<int>> machines;
  for (const std::vector<Time>& job : plan.machine_indices) {
    std::vector<int>& own = machines.emplace_back();
    for (const Time index : job) {
      if (index < 0 || index >= (names.empty() ? instance.machine_count : std::ssize(names))) {
        source.fail(plan.indices_line,
                    "machine index " + std::to_string(index) + " is out of range");
      }
      own.push_back(static_cast<int>(index));
      if (names.empty() ||
          (index < instance.machine_count && names[index] == machine_name(instance, own.back())))
        continue;
      const auto found = numbers.find(names[index]);
      if (found == numbers.end())
        source.fail(plan.indices_line, "the instance has no machine " + quote(names[index]));
      own.back() = found->second;
    }
  }
  return machines;
}

Schedule read_json_schedule(const Instance& instance, const Source& source) {
  const bool choices = has_choices(instance);
  JsonPlan plan = read_json_plan(instance, source, choices);
  Schedule schedule;
  if (choices) schedule.machines = chosen_machines(instance, source, plan);
  schedule.starts = std::move(plan.starts);
  match_jobs_by_name(instance, plan.job_names, schedule);
  schedule.makespan = plan.makespan.value_or(makespan_from_starts(instance, schedule));
  return schedule;
}

/// A row that says more than is needed must be about the same operation. A wrong choice of machine
/// is left to `check`.
void compare(const Instance& instance, const Schedule& schedule, OperationId id, const PlanRow& row,
             const Source& source) {
  const auto [machine, duration] = chosen_operation(instance, schedule, id);
  if (!schedule.machines.empty() && row.machine != machine) return;
  if ((row.machine >= 0 && row.machine != machine) || row.duration.value_or(duration) != duration) {
    source.fail(row.line, "in the instance, " + describe(instance, id) + " takes " +
                              length_text(instance.units, duration) + " on machine " +
                              quote(machine_name(instance, machine)));
  }
  if (row.end && *row.end != row.start + duration) {
    source.note(row.line, "the end is not the start plus the duration, and is ignored");
  }
}

Schedule read_table_schedule(const Instance& instance, const Table& table) {
  const std::vector<PlanRow> rows = read_plan_rows(instance, table, false);
  if (rows.empty() && instance.operation_count() > 0) {
    table.source.fail(table.header_line, "there is no schedule: the table has no rows");
  }
  Schedule schedule{.starts = std::vector<std::vector<Time>>(instance.jobs.size())};
  for (const PlanRow& row : rows) schedule.starts[row.job].push_back(row.start);
  if (has_choices(instance)) {
    schedule.machines.resize(instance.jobs.size());
    for (const PlanRow& row : rows) schedule.machines[row.job].push_back(row.machine);
  }
  for (const PlanRow& row : rows) {
    if (schedule.starts[row.job].size() == instance.jobs[row.job].operations.size()) {
      compare(instance, schedule, {row.job, row.step}, row, table.source);
    }
  }
  schedule.makespan = makespan_from_starts(instance, schedule);
  return schedule;
}

}  // namespace

bool has_choices(const Instance& instance) {
  return std::any_of(instance.jobs.begin(), instance.jobs.end(), [](const Job& job) {
    return std::any_of(job.details.begin(), job.details.end(), [](const OperationDetails& details) {
      return !details.alternatives.empty();
    });
  });
}

Time makespan_from_starts(const Instance& instance, const Schedule& schedule) {
  Time makespan = 0;
  for (int job = 0; job < std::min(std::ssize(instance.jobs), std::ssize(schedule.starts)); ++job) {
    if (schedule.starts[job].size() != instance.jobs[job].operations.size()) continue;
    makespan = std::max(makespan, job_end(instance, schedule, job).value_or(0));
  }
  return makespan;
}

Schedule parse_schedule(const Instance& instance, std::string_view bytes,
                        const std::string& file_name, Notes* notes) {
  return with_notes(notes, [&](ReadReport& report) {
    if (is_archive(bytes))
      return read_table_schedule(instance,
                                 read_plan_table(bytes, Source(file_name, &report), nullptr));
    const Source source(bytes, file_name, &report);
    return looks_like_json(source.text())
               ? read_json_schedule(instance, source)
               : read_table_schedule(instance, read_plan_table(bytes, source, &source));
  });
}

Schedule read_schedule(const Instance& instance, const std::string& path, Notes* notes) {
  return parse_schedule(instance, load_bytes(path), path == "-" ? "stdin" : path, notes);
}

}  // namespace Disjunctive
