#include "outputs.hh"

#include <disjunctive/read.hh>
#include <disjunctive/units.hh>
#include <disjunctive/write.hh>

#include <algorithm>
#include <cstdio>
#include <list>
#include <sstream>

namespace Jobshop {
namespace {

using namespace Disjunctive;

/// Past this many operations a timetable would push the summary off the screen.
constexpr int most_listed_unasked = 100;
constexpr double seconds_worth_a_sync = 1;

/// Gecode's driver has names for the standard streams.
std::string driver_path(const std::string& name) {
  if (name.empty() || name == "stdout") return "-";
  return name == "stderr" || name == "stdlog" ? "/dev/stderr" : name;
}

}  // namespace

void complain(const std::string& message) {
  std::fprintf(stderr, "jobshop: %s\n", message.c_str());
}

Outputs::Outputs(const Settings& settings)
    : objective_(settings.objective),
      timetable_asked_for_(settings.given.has("file-sol") || settings.given.has("print-last") ||
                           settings.given.text("mode") == "solution"),
      logs_each_(settings.given.text("print-last") == "false") {
  const CommandLine& given = settings.given;
  for (const auto& [option, write] : {std::pair<const char*, Writer>{"json", write_json},
                                      {"csv", write_csv},
                                      {"gantt", write_gantt},
                                      {"dot", write_dot}}) {
    if (given.has(option)) formats_.push_back({option, write, OutputFile(given.text(option))});
  }
  const bool stdout_free = std::none_of(formats_.begin(), formats_.end(), [](const Output& output) {
    return output.file.is_standard_output();
  });
  const bool solution_mode = !given.has("mode") || given.text("mode") == "solution";
  if (given.has("file-stat") || stdout_free) summary_.emplace(driver_path(given.text("file-stat")));
  if (given.has("file-sol") || logs_each_ ||
      (stdout_free && solution_mode && settings.method != checker)) {
    timetable_.emplace(driver_path(given.text("file-sol")));
  }
  require_distinct(settings);
}

void Outputs::require_distinct(const Settings& settings) const {
  std::vector<std::pair<std::string, const OutputFile*>> files;
  for (const Output& output : formats_) files.emplace_back(output.option, &output.file);
  const CommandLine& given = settings.given;
  std::list<OutputFile> of_solver;
  for (const std::string option : {"checkpoint", "certificate"}) {
    if (!given.has(option)) continue;
    files.emplace_back(option, &of_solver.emplace_back(given.text(option)));
    if (of_solver.back().is_regular() || !given.has("checkpoint")) continue;
    throw InputError("with a checkpoint, option -" + option + " needs a regular file");
  }
  const std::size_t unshared = files.size();
  if (summary_) files.emplace_back("file-stat", &*summary_);
  if (timetable_) files.emplace_back("file-sol", &*timetable_);
  for (std::size_t index = 0; index < files.size(); ++index) {
    const auto& [option, file] = files[index];
    // A run may resume from the schedule that it replaces.
    const bool resumable = option == "json" || option == "csv";
    if (file->is_file(instance_file(given.instances().front())) ||
        file->is_file(given.text("check")) || file->is_file(given.text("setups")) ||
        file->is_file(given.text("downtime")) ||
        (file->is_file(given.text("initial")) && !resumable)) {
      throw InputError("option -" + option + " would overwrite the input " + file->path());
    }
    // The summary and the timetable may share a file: the one follows the other.
    for (std::size_t earlier = 0; earlier < std::min(index, unshared); ++earlier) {
      if (!file->clashes_with(*files[earlier].second)) continue;
      throw InputError("options -" + files[earlier].first + " and -" + option + " both write to " +
                       (file->is_standard_output() ? "stdout" : file->path()));
    }
  }
}

bool Outputs::overwrites(const std::string& path) const {
  return std::any_of(formats_.begin(), formats_.end(),
                     [&](const Output& output) { return output.file.is_file(path); });
}

void Outputs::show_columns(const ReadReport& report) {
  std::ostringstream text;
  write_columns(text, report);
  columns_ = text.str();
}

void Outputs::update(const Instance& instance, const Result& result) const {
  for (const Output& output : formats_) {
    if (output.option != "json" || !output.file.is_regular()) continue;
    output.file.write([&](std::ostream& out) { output.write(out, instance, result); }, true);
  }
}

void Outputs::log(const Instance& instance, const Schedule& schedule) {
  if (!logs_each_) return;
  const auto content = [&](std::ostream& out) {
    out << objective_name(objective_) << ' '
        << value_text(instance.units, objective_, objective_value(instance, schedule, objective_))
        << '\n';
    write_timetable(out, instance, schedule);
    out << '\n';
  };
  logged_ ? timetable_->append(content) : timetable_->write(content);
  logged_ = true;
}

ExitStatus Outputs::finish(const Instance& instance, const Result& result,
                           const std::string& remarks) const {
  ExitStatus status = answered;
  const auto attempt = [&](const OutputFile& file, bool append,
                           const OutputFile::Content& content) {
    try {
      append ? file.append(content) : file.write(content, result.seconds > seconds_worth_a_sync);
    } catch (const InputError& error) {
      complain(error.what());
      status = bad_input;
    }
  };
  for (const Output& output : formats_) {
    attempt(output.file, false, [&](std::ostream& out) { output.write(out, instance, result); });
  }
  const bool lists = timetable_ && !logged_ &&
                     (timetable_asked_for_ || instance.operation_count() <= most_listed_unasked);
  const bool shared = summary_ && timetable_ && summary_->clashes_with(*timetable_);
  const auto list = [&](std::ostream& out) {
    if (result.schedule) write_timetable(out << (shared ? "\n" : ""), instance, *result.schedule);
  };
  if (summary_) {
    attempt(*summary_, shared && logged_, [&](std::ostream& out) {
      write_summary(out, instance, result);
      out << columns_ << remarks;
      if (lists && shared) list(out);
    });
  }
  if (lists && !shared) attempt(*timetable_, false, list);
  return status;
}

void Outputs::print_instead(const std::string& text) const {
  summary_.value_or(OutputFile("/dev/stderr")).write([&](std::ostream& out) { out << text; });
}

}  // namespace Jobshop
