#include <disjunctive/write.hh>

#include <disjunctive/check.hh>
#include <disjunctive/escape.hh>
#include <disjunctive/units.hh>

#include "check/occupation.hh"
#include "text/names.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {

void write_csv(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream csv(out);
  const bool with_setups = !instance.setups.empty();
  const bool with_operators = !instance.operator_names.empty();
  const bool with_due_dates = has_due_dates(instance);
  const bool with_labels = has_labels(instance);
  const Units& units = instance.units;
  csv << "job,operation,machine,start,duration,end" << (with_setups ? ",setup" : "")
      << (with_operators ? ",operator" : "") << (with_due_dates ? ",due,late" : "")
      << (with_labels ? ",step" : "") << '\n';
  if (!result.schedule) return csv.finish();
  const Schedule& schedule = *result.schedule;
  const std::vector<std::vector<int>> setups = setups_by_operation(instance, schedule);
  std::vector<std::string> machine_cells(instance.machine_count);
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    machine_cells[machine] = csv_cell(machine_name(instance, machine));
  }
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    const std::string job_cell = csv_cell(job_name(instance, job));
    const std::optional<int> due = instance.jobs[job].due;
    const Time late = job_tardiness(instance, schedule, job);
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      const auto [machine, duration] = chosen_operation(instance, schedule, {job, step});
      const Time start = schedule.starts[job][step];
      csv << job_cell << ',' << step << ',' << machine_cells[machine] << ','
          << instant_text(units, start) << ',' << length_text(units, duration) << ','
          << instant_text(units, start + duration);
      if (with_setups) csv << ',' << length_text(units, setups[job][step]);
      if (with_operators) csv << ',';
      if (const std::string* worker = operator_name(instance, {job, step}))
        csv << csv_cell(*worker);
      if (with_due_dates)
        csv << ',' << (due ? instant_text(units, *due) : "") << ',' << length_text(units, late);
      if (with_labels) csv << ',' << csv_cell(step_name(instance, {job, step}));
      csv << '\n';
    }
  }
  csv.finish();
}

}  // namespace Disjunctive
