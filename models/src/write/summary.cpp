#include <disjunctive/write.hh>

#include <iomanip>

#include "text/names.hh"
#include "text/unicode.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {
namespace {

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace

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
  const auto line = [&](const char* label) -> std::ostream& {
    return text << std::setw(13) << label;
  };
  text << std::left << std::fixed;
  line("instance") << printable(instance.name) << (instance.name.empty() ? "" : ": ")
                   << counted(std::ssize(instance.jobs), "job") << ", "
                   << counted(instance.machine_count, "machine") << ", "
                   << counted(instance.operation_count(), "operation") << '\n';
  line("status") << status_name(result.status) << '\n';
  if (result.schedule) line("makespan") << result.schedule->makespan << '\n';
  line("lower bound") << result.lower_bound << '\n';
  if (result.schedule && result.schedule->makespan > result.lower_bound) {
    const auto makespan = static_cast<double>(result.schedule->makespan);
    line("gap") << std::setprecision(2)
                << 100 * (makespan - static_cast<double>(result.lower_bound)) / makespan << "%\n";
  }
  if (result.nodes > 0 || result.failures > 0) {
    line("nodes") << result.nodes << '\n';
    line("failures") << result.failures << '\n';
  }
  line("time") << std::setprecision(3) << result.seconds << " s\n";
  text.finish();
}

void write_timetable(std::ostream& out, const Instance& instance, const Schedule& schedule) {
  PlainStream text(out);
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    text << "job " << printable(job_name(instance, job)) << ':';
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      const auto [machine, duration] = instance.jobs[job].operations[step];
      const std::string name = printable(machine_name(instance, machine));
      const bool number = name.find_first_not_of("0123456789") == name.npos;
      const Time start = schedule.starts[job][step];
      text << (step > 0 ? ", " : " ") << (number ? "M" : "") << name << ' ' << start << '-'
           << start + duration;
    }
    text << '\n';
  }
  text.finish();
}

}  // namespace Disjunctive
