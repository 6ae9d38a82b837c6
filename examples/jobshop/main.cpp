#include <disjunctive/check.hh>
#include <disjunctive/read.hh>

#include <algorithm>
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

ExitStatus run_program(const Settings& settings) {
  const CommandLine& given = settings.given;
  const std::string& source = given.instances().front();
  const std::string schedule_path = given.text(settings.method == checker ? "check" : "initial");
  if (schedule_path == "-" && instance_file(source) == "-") {
    throw InputError("the instance and the schedule cannot both come from stdin");
  }
  Outputs outputs(settings);
  const Stop stop = settings.method == gist ? Stop() : watch_signals_and_time(settings);

  Notes notes;
  const Instance instance = read_instance(source, {settings.format, settings.objective}, &notes);
  if (!settings.textbook_method.empty()) require_plain_job_shop(instance, settings.textbook_method);
  std::optional<Schedule> schedule;
  if (!schedule_path.empty()) schedule = read_schedule(instance, schedule_path, &notes);
  for (const std::string& note : notes) complain("note: " + note);
  std::vector<std::string> warnings;
  if (settings.objective == Objective::tardiness && !has_due_dates(instance)) {
    warnings.emplace_back("no job has a due date, so every schedule has tardiness 0");
  }
  for (const std::string& warning : warnings) complain("warning: " + warning);

  if (schedule) {
    std::vector<std::string> violations = check(instance, *schedule);
    // As a start, a schedule past the limit does no harm, unless "none" may come to replace it.
    if (schedule->makespan > settings.max_makespan.value_or(schedule->makespan) &&
        (settings.method == checker || outputs.overwrites(schedule_path))) {
      violations.push_back("the makespan " + std::to_string(schedule->makespan) +
                           " is above -max-makespan " + given.text("max-makespan"));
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
  Monitor monitor(instance, settings, outputs, stop, std::move(warnings));
  run.report = [&](const Result& progress) { monitor.offer(progress); };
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

ExitStatus run_command_line(std::span<char* const> arguments) {
  try {
    CommandLine given(arguments);
    if (!given.has("help") && !given.has("version")) return run_program(Settings(std::move(given)));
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

}  // namespace
}  // namespace Jobshop

int main(int argc, char** argv) {
  return Jobshop::run_command_line({argv + 1, argv + argc});
}
