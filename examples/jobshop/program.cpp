#include "program.hh"

#include <disjunctive/check.hh>
#include <disjunctive/read.hh>
#include <disjunctive/units.hh>

#include <algorithm>
#include <array>
#include <new>
#include <system_error>

#include "methods.hh"
#include "monitor.hh"
#include "outputs.hh"
#include "settings.hh"

namespace Jobshop {
namespace {

using namespace Disjunctive;

std::string list_violations(const std::string& path, const std::vector<std::string>& violations,
                            std::size_t most) {
  std::string text = path + ": the schedule is invalid";
  for (std::size_t index = 0; index < std::min(most, violations.size()); ++index) {
    text += "\n  ";
    text += violations[index];
  }
  if (violations.size() > most) text += "\n  and more; -check lists them all";
  return text;
}

/// The instance and the schedule that the options name. Also sets the limits, which are in its
/// units.
Replanning read_inputs(Settings& settings, const std::string& schedule_path, ReadReport& report) {
  const CommandLine& given = settings.given;
  const std::string& source = given.instances().front();
  const std::array files = {instance_file(source), schedule_path, given.text("setups"),
                            given.text("downtime")};
  if (std::count(files.begin(), files.end(), "-") > 1) {
    throw InputError("two inputs cannot both come from stdin");
  }
  Replanning inputs{read_instance(source, settings.reading, report)};
  if (given.has("freeze")) {
    inputs = read_replanning(inputs.instance, schedule_path, given.text("freeze"), report);
  }
  if (!settings.textbook_method.empty())
    require_plain_job_shop(inputs.instance, settings.textbook_method);
  if (!schedule_path.empty() && !given.has("freeze")) {
    inputs.schedule = read_schedule(inputs.instance, schedule_path, &report.notes);
  }
  if (settings.objective == Objective::tardiness && !has_due_dates(inputs.instance)) {
    report.warnings.emplace_back(
        "no job has a due date, so every schedule has tardiness 0; -column due=TITLE names their "
        "column");
  }
  const Units& units = inputs.instance.units;
  if (given.has("max-makespan")) {
    settings.max_makespan = parse_time(units, given.text("max-makespan"), "option -max-makespan");
  }
  if (given.has("refute")) {
    settings.refute =
        parse_value(units, settings.objective, given.text("refute"), "option -refute");
  }
  return inputs;
}

/// Rank 0 has found no fault in the same inputs, and does all the reporting.
ExitStatus run_as_guest(Settings settings) {
  const Stop stop = watch_signals_and_time(settings);
  ReadReport report;
  const Replanning inputs = read_inputs(settings, settings.given.text("initial"), report);
  settings.seed += 1024 * static_cast<std::uint64_t>(settings.cluster->rank());
  static_cast<void>(
      run_solver({inputs.instance, settings, inputs.schedule, stop, [](const Result&) {}}));
  return answered;
}

ExitStatus run_program(Settings settings) {
  const CommandLine& given = settings.given;
  const std::string schedule_path = given.text(settings.method == checker ? "check" : "initial");
  Outputs outputs(settings);
  const Stop stop = settings.method == gist ? Stop() : watch_signals_and_time(settings);

  ReadReport report;
  const Replanning inputs = read_inputs(settings, schedule_path, report);
  const Instance& instance = inputs.instance;
  const std::optional<Schedule>& schedule = inputs.schedule;
  outputs.show_columns(report);
  for (const std::string& note : report.notes) complain("note: " + note);
  for (const std::string& warning : report.warnings) complain("warning: " + warning);

  if (schedule) {
    std::vector<std::string> violations = check(instance, *schedule);
    // As a start, a schedule past the limit does no harm, unless "none" may come to replace it.
    if (schedule->makespan > settings.max_makespan.value_or(schedule->makespan) &&
        (settings.method == checker || outputs.overwrites(schedule_path))) {
      violations.push_back("the makespan " + number_text(instance.units, schedule->makespan) +
                           " is above -max-makespan " + given.text("max-makespan"));
    }
    if (violations.empty() && settings.refute && outputs.overwrites(schedule_path) &&
        objective_value(instance, *schedule, settings.objective) > *settings.refute) {
      throw InputError(schedule_path + " is above -refute " + given.text("refute") +
                       ", so the result could replace it by no schedule; write to another file");
    }
    if (!violations.empty()) {
      if (settings.method != checker)
        throw InputError(list_violations(schedule_path, violations, 10));
      outputs.print_instead(list_violations(schedule_path, violations, violations.size()) + '\n');
      return check_failed;
    }
  }

  Run run{instance, settings, schedule, stop};
  if (settings.method == gist) {
    run_gist(run);
    return answered;
  }
  Monitor monitor(instance, settings, outputs, stop, std::move(report.warnings));
  run.report = [&](const Result& progress) { monitor.offer(progress); };
  if (settings.refute && monitor.shows_progress()) {
    run.show_share_done = [&](double share) { monitor.offer_share_done(share); };
  }
  monitor.offer({.schedule = schedule});
  std::string remarks;
  try {
    remarks = run_method(run);
  } catch (const std::bad_alloc&) {
    static_cast<void>(monitor.finish());
    throw;
  } catch (const std::system_error& error) {
    static_cast<void>(monitor.finish());
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    throw InputError("the system cannot start that many threads; lower -threads");
  }
  return monitor.finish(remarks);
}

}  // namespace

int run_command_line(std::span<char* const> arguments, Cluster* cluster) {
  try {
    CommandLine given(arguments);
    if (!given.has("help") && !given.has("version")) {
      Settings settings(std::move(given), cluster);
      return (settings.is_guest() ? run_as_guest : run_program)(std::move(settings));
    }
    OutputFile("-").write([&](std::ostream& out) {
      out << (given.has("help") ? help : "jobshop " DISJUNCTIVE_VERSION "\n");
    });
    return answered;
  } catch (const std::runtime_error& error) {
    complain(error.what());
    return bad_input;
  } catch (const std::bad_alloc&) {
    complain("out of memory");
    return bad_input;
  } catch (const std::exception& fault) {
    complain(std::string("internal error: ") + fault.what());
    return internal_fault;
  }
}

}  // namespace Jobshop
