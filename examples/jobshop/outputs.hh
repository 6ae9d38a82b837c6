#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <optional>
#include <string>
#include <vector>

#include "common/output_file.hh"
#include "settings.hh"

namespace Jobshop {

using Programs::OutputFile;

enum ExitStatus { answered = 0, check_failed = 1, bad_input = 2, internal_fault = 3 };

/// A line on standard error, after the program's name.
void complain(const std::string& message);

/// Everything that a run writes.
class Outputs {
 public:
  /// Throws `InputError` if a path is unwritable, is used twice, or is one of the inputs.
  explicit Outputs(const Settings& settings);

  /// Has the summary say which column played which role.
  void show_columns(const Disjunctive::ReadReport& report);
  /// Brings the `-json` file up to date, if it is a file that can be written more than once.
  void update(const Disjunctive::Instance& instance, const Disjunctive::Result& result) const;
  /// With `-print-last false`, prints one more schedule.
  void log(const Disjunctive::Instance& instance, const Disjunctive::Schedule& schedule);
  /// Writes all that can be written, with `remarks` under the summary, and says what could not.
  [[nodiscard]] ExitStatus finish(const Disjunctive::Instance& instance,
                                  const Disjunctive::Result& result,
                                  const std::string& remarks) const;
  /// Prints `text` where the summary would go, or else on standard error.
  void print_instead(const std::string& text) const;

  [[nodiscard]] bool overwrites(const std::string& path) const;

 private:
  using Writer = void (*)(std::ostream&, const Disjunctive::Instance&, const Disjunctive::Result&);
  struct Output {
    std::string option;
    Writer write;
    OutputFile file;
  };

  void require_distinct(const Settings& settings) const;

  Disjunctive::Objective objective_;
  std::vector<Output> formats_;
  std::optional<OutputFile> summary_;
  std::optional<OutputFile> timetable_;
  std::string columns_;
  bool timetable_asked_for_ = false;
  bool logs_each_ = false;
  bool logged_ = false;
};

}  // namespace Jobshop
