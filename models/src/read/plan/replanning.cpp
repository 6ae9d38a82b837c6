#include <disjunctive/read.hh>

#include <disjunctive/check.hh>
#include <disjunctive/units.hh>

#include <algorithm>
#include <unordered_map>

#include "read/formats.hh"
#include "read/json/json_walk.hh"
#include "read/plan/plan.hh"
#include "read/time/ticks.hh"
#include "text/names.hh"

namespace Disjunctive {
namespace {

std::vector<PlanRow> rows_of(const Instance& instance, const Source& source) {
  const JsonPlan plan = read_json_plan(instance, source, true);
  const auto index_of = [&](int count, std::string (*name_of)(const Instance&, int)) {
    std::unordered_map<std::string, int> numbers;
    for (int number = 0; number < count; ++number)
      numbers.try_emplace(name_of(instance, number), number);
    return numbers;
  };
  auto jobs = index_of(static_cast<int>(instance.jobs.size()), job_name);
  const auto machines = index_of(instance.machine_count, machine_name);
  std::vector<PlanRow> rows;
  for (int place = 0; place < std::ssize(plan.starts); ++place) {
    const std::string name = place < std::ssize(plan.job_names)  ? plan.job_names[place]
                             : place < std::ssize(instance.jobs) ? job_name(instance, place)
                                                                 : std::to_string(place);
    const auto job = jobs.extract(name);
    for (int step = 0; step < std::ssize(plan.starts[place]); ++step) {
      PlanRow& row =
          rows.emplace_back(PlanRow{plan.starts_line, job.empty() ? PlanRow::unknown : job.mapped(),
                                    step, PlanRow::not_given, plan.starts[place][step]});
      if (job.empty()) row.fault = "the instance has no job " + quote(name);
      if (job.empty() || place >= std::ssize(plan.machine_indices) ||
          step >= std::ssize(plan.machine_indices[place]))
        continue;
      const Time index = plan.machine_indices[place][step];
      const bool named = !plan.machine_names.empty();
      if (index < 0 || index >= (named ? std::ssize(plan.machine_names) : instance.machine_count)) {
        source.fail(plan.indices_line,
                    "machine index " + std::to_string(index) + " is out of range");
      }
      const auto machine = named ? machines.find(plan.machine_names[index]) : machines.end();
      row.machine = !named                      ? static_cast<int>(index)
                    : machine != machines.end() ? machine->second
                                                : PlanRow::unknown;
      if (row.machine == PlanRow::unknown)
        row.fault = "the instance has no machine " + quote(plan.machine_names[index]);
    }
  }
  return rows;
}

/// Fixes what began before a time, and holds back the rest.
class Freezer {
 public:
  Freezer(const Instance& instance, const Source& source, int time)
      : source_(source), time_(time), instance_(instance), old_{.starts = {}} {
    for (Job& job : instance_.jobs) {
      job.details.resize(job.operations.size());
      old_.starts.emplace_back(job.operations.size(), -1);
      std::vector<int>& machines = old_.machines.emplace_back();
      for (const Operation& operation : job.operations) machines.push_back(operation.machine);
    }
  }

  Replanning run(const std::vector<PlanRow>& rows) {
    for (const PlanRow& row : rows) add(row);
    require_fit();
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      for (int step = 0; step < std::ssize(old_.starts[job]); ++step) {
        OperationDetails& details = instance_.jobs[job].details[step];
        details.earliest_start = has_begun({job, step}) ? static_cast<int>(old_.starts[job][step])
                                                        : std::max(details.earliest_start, time_);
        if (has_begun({job, step})) details.latest_start = details.earliest_start;
      }
    }
    validate(instance_);
    old_.makespan = makespan_from_starts(instance_, old_);
    const bool valid = check(instance_, old_).empty();
    if (!has_choices(instance_)) old_.machines.clear();
    return {std::move(instance_), valid ? std::optional(std::move(old_)) : std::nullopt};
  }

 private:
  void add(const PlanRow& row) {
    const bool begun = row.start < time_;
    const std::string began =
        "this row began before " + instant_text(instance_.units, time_) + ", but ";
    if (row.job < 0) {
      if (!begun || row.end.value_or(row.start + row.duration.value_or(max_time)) <= time_)
        return source_.note(row.line, row.fault + ", so its rows are left out");
      return source_.warn(
          row.line,
          began + row.fault +
              ", so its machine counts as free; give that machine -downtime if it is not");
    }
    Job& job = instance_.jobs[row.job];
    const bool has_step = row.step >= 0 && row.step < std::ssize(job.operations);
    if (begun && (!has_step || row.machine == PlanRow::unknown)) {
      source_.fail(row.line,
                   began + (row.fault.empty() ? "its job has fewer operations" : row.fault));
    }
    if (!has_step) return;
    if (row.start < 0) {
      source_.fail(row.line, "this row starts before time " + instant_text(instance_.units, 0) +
                                 (instance_.units.origin ? "; give an earlier -origin" : ""));
    }
    const OperationId id{row.job, row.step};
    old_.starts[id.job][id.step] = row.start;
    if (row.machine >= 0) old_.machines[id.job][id.step] = row.machine;
    if (!begun) return;
    const Operation chosen = chosen_operation(instance_, old_, id);
    if (row.machine >= 0 ? chosen.machine != row.machine
                         : !job.details[id.step].alternatives.empty()) {
      source_.fail(row.line,
                   began + describe(instance_, id) +
                       (row.machine >= 0 ? " cannot run on machine " +
                                               quote(machine_name(instance_, row.machine))
                                         : " has a choice of machines, and the plan gives none"));
    }
    job.operations[id.step] = chosen;
    job.details[id.step].alternatives.clear();
    if (const Time planned =
            row.duration.value_or(row.end.value_or(row.start + chosen.duration) - row.start);
        planned != chosen.duration) {
      source_.warn(row.line, describe(instance_, id) +
                                 " keeps its start, but takes the instance's " +
                                 length_text(instance_.units, chosen.duration) +
                                 ", not the plan's " + length_text(instance_.units, planned));
    }
  }

  /// Checks what has begun as a shop of its own. A deadline that it misses makes no error, but an
  /// infeasible instance.
  void require_fit() const {
    Instance begun = instance_;
    Schedule past{.starts = std::vector<std::vector<Time>>(begun.jobs.size())};
    begun.precedences.clear();
    for (int job = 0; job < std::ssize(begun.jobs); ++job) {
      Job& own = begun.jobs[job];
      own = {.release = own.release, .name = own.name};
      for (int step = 0; step < std::ssize(old_.starts[job]); ++step) {
        if (!has_begun({job, step})) continue;
        if (step > 0 && !begun.open_shop && !has_begun({job, step - 1})) {
          source_.fail(0, describe(instance_, {job, step}) + " began before " +
                              instant_text(instance_.units, time_) +
                              ", but the operation before it did not");
        }
        own.operations.push_back(instance_.jobs[job].operations[step]);
        own.details.push_back(instance_.jobs[job].details[step]);
        own.details.back().label = step_name(instance_, {job, step});
        past.starts[job].push_back(old_.starts[job][step]);
      }
    }
    past.makespan = makespan_from_starts(begun, past);
    const std::vector<std::string> violations = check(begun, past);
    if (violations.empty()) return;
    source_.fail(0, "what began before " + instant_text(instance_.units, time_) +
                        " does not fit the instance: " + violations.front() +
                        ". To run that operation again, take its row and its job's later ones out "
                        "of the plan; or else correct its start, its duration or the downtime");
  }

  [[nodiscard]] bool has_begun(OperationId id) const {
    const Time start = old_.starts[id.job][id.step];
    return start >= 0 && start < time_;
  }

  const Source& source_;
  int time_;
  Instance instance_;
  Schedule old_;  ///< -1 for a start that the plan lacks
};

}  // namespace

Replanning parse_replanning(const Instance& instance, std::string_view bytes,
                            const std::string& file_name, std::string_view time,
                            ReadReport& report) {
  const Source option("option -freeze", nullptr);
  const Source source =
      is_archive(bytes) ? Source(file_name, &report) : Source(bytes, file_name, &report);
  std::optional<Table> table;
  if (!looks_like_json(source.text()))
    table = read_plan_table(bytes, source, is_archive(bytes) ? nullptr : &source);
  // What has happened may need finer ticks than the instance has. Each round at least doubles them.
  for (Instance finer = instance;;) {
    try {
      const Time from = TickReader{option, finer.units}(0, trim(time), "the time");
      if (from < 0 || from > max_time) {
        option.fail(0, quote(time) + (from < 0 ? " is before time " + instant_text(finer.units, 0)
                                               : " is too large"));
      }
      return Freezer(finer, source, static_cast<int>(from))
          .run(table ? read_plan_rows(finer, *table, true) : rows_of(finer, source));
    } catch (const BetweenTicks& between) {
      if (between.factor > max_ticks_per_unit / finer.units.ticks_per_unit) throw;
      multiply_times(finer, between.factor);
      finer.units.ticks_per_unit *= static_cast<int>(between.factor);
    }
  }
}

Replanning read_replanning(const Instance& instance, const std::string& path, std::string_view time,
                           ReadReport& report) {
  return parse_replanning(instance, load_bytes(path), path == "-" ? "stdin" : path, time, report);
}

}  // namespace Disjunctive
