#include <disjunctive/write.hh>

#include <disjunctive/check.hh>
#include <disjunctive/units.hh>

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <sstream>
#include <utility>

#include "check/occupation.hh"
#include "text/names.hh"
#include "text/unicode.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {
namespace {

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// The number of `jobs`, and `item` of as many as fit on a screen.
template <class Item>
std::string listed(const std::vector<int>& jobs, Item item) {
  constexpr std::size_t most = 50;
  std::string text = counted(std::ssize(jobs), "job");
  for (std::size_t at = 0; at < std::min(most, jobs.size()); ++at) {
    text.append(at == 0 ? ": " : ", ").append(item(jobs[at]));
  }
  return jobs.size() > most ? text + ", and " + std::to_string(jobs.size() - most) + " more" : text;
}

/// The latest first.
std::string late_jobs(const Instance& instance, const Schedule& schedule) {
  std::vector<Time> late_by(instance.jobs.size());
  std::vector<int> jobs;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    late_by[job] = job_tardiness(instance, schedule, job);
    if (late_by[job] > 0) jobs.push_back(job);
  }
  std::stable_sort(jobs.begin(), jobs.end(),
                   [&](int left, int right) { return late_by[left] > late_by[right]; });
  return listed(jobs, [&](int job) {
    return printable(job_name(instance, job)) + " by " + length_text(instance.units, late_by[job]);
  });
}

}  // namespace

std::string_view objective_name(Objective objective) {
  switch (objective) {
    case Objective::tardiness:
      return "tardiness";
    case Objective::completion:
      return "completion";
    case Objective::lateness:
      return "lateness";
    case Objective::makespan:
      break;
  }
  return "makespan";
}

std::string gap_text(Objective objective, Time value, Time lower_bound) {
  if (objective == Objective::lateness || value == 0) return std::to_string(value - lower_bound);
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::fixed << std::setprecision(2)
       << 100 * static_cast<double>(value - lower_bound) / static_cast<double>(value) << '%';
  return text.str();
}

std::string gap_text(const Units& units, Objective objective, Time value, Time lower_bound) {
  return objective == Objective::lateness ? number_text(units, value - lower_bound)
                                          : gap_text(objective, value, lower_bound);
}

std::string_view status_name(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::feasible:
      return "feasible";
    case Status::infeasible:
      return "infeasible";
    case Status::unknown:
      break;
  }
  return "unknown";
}

void write_summary(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream text(out);
  const auto line = [&](std::string_view label) -> std::ostream& {
    return text << std::setw(13) << label;
  };
  text << std::left << std::fixed;
  line("instance") << printable(instance.name) << (instance.name.empty() ? "" : ": ")
                   << counted(std::ssize(instance.jobs), "job") << ", "
                   << counted(instance.machine_count, "machine") << ", "
                   << counted(instance.operation_count(), "operation")
                   << (instance.open_shop ? ", open shop\n" : "\n");
  const Units& units = instance.units;
  const auto shown = [&](Time value) { return value_text(units, result.objective, value); };
  if (units.unit_seconds != 0) {
    line("unit") << unit_name(units) << (units.origin ? ", from " + instant_text(units, 0) : "")
                 << '\n';
  }
  line("status") << status_name(result.status) << '\n';
  if (result.schedule) {
    const Schedule& schedule = *result.schedule;
    const Time value = objective_value(instance, schedule, result.objective);
    line(objective_name(result.objective)) << shown(value) << '\n';
    line("lower bound") << shown(result.lower_bound) << '\n';
    if (value > result.lower_bound)
      line("gap") << gap_text(units, result.objective, value, result.lower_bound) << '\n';
    if (result.objective != Objective::makespan)
      line("makespan") << number_text(units, schedule.makespan) << '\n';
    if (units.origin || units.clock) line("ends") << instant_text(units, schedule.makespan) << '\n';
    if (has_due_dates(instance)) line("late") << late_jobs(instance, schedule) << '\n';
  } else if (result.conflict.empty()) {
    line("lower bound") << shown(result.lower_bound) << '\n';
  } else {
    line("conflict") << listed(result.conflict, [&](int job) {
      return printable(job_name(instance, job));
    }) << '\n';
  }
  for (const std::string& warning : result.warnings)
    line("warning") << printable(warning, 1'000) << '\n';
  if (result.nodes > 0 || result.failures > 0) {
    line("nodes") << result.nodes << '\n';
    line("failures") << result.failures << '\n';
  }
  line("time") << std::setprecision(3) << result.seconds << " s\n";
  text.finish();
}

void write_columns(std::ostream& out, const ReadReport& report) {
  const char* before = "columns      ";
  for (const auto& [role, title] : report.columns) {
    out << std::exchange(before, ", ") << role << "=\"" << printable(title) << '"';
  }
  if (!report.columns.empty()) out << '\n';
}

void write_timetable(std::ostream& out, const Instance& instance, const Schedule& schedule) {
  PlainStream text(out);
  const std::vector<std::vector<int>> setups = setups_by_operation(instance, schedule);
  const Units& units = instance.units;
  std::vector<int> steps;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    text << "job " << printable(job_name(instance, job)) << ':';
    const std::vector<Time>& starts = schedule.starts[job];
    steps.resize(starts.size());
    std::iota(steps.begin(), steps.end(), 0);
    if (instance.open_shop) {
      std::stable_sort(steps.begin(), steps.end(),
                       [&](int left, int right) { return starts[left] < starts[right]; });
    }
    for (const int step : steps) {
      const auto [machine, duration] = chosen_operation(instance, schedule, {job, step});
      const std::string name = printable(machine_name(instance, machine));
      const bool number = name.find_first_not_of("0123456789") == name.npos;
      const Time start = starts[step];
      text << (step != steps.front() ? ", " : " ") << (number ? "M" : "") << name << ' '
           << instant_text(units, start) << (units.origin ? " to " : "-")
           << instant_text(units, start + duration);
      // A label that is a number tells a reader no more than the order does.
      const std::string label = step_name(instance, {job, step});
      if (label.find_first_not_of("0123456789") != label.npos)
        text << " (" << printable(label) << ')';
      if (!setups.empty() && setups[job][step] > 0)
        text << " after setup " << length_text(units, setups[job][step]);
      if (const std::string* worker = operator_name(instance, {job, step}))
        text << " with " << printable(*worker);
    }
    if (const Time late = job_tardiness(instance, schedule, job); late > 0)
      text << "; late by " << length_text(units, late);
    text << '\n';
  }
  text.finish();
}

}  // namespace Disjunctive
