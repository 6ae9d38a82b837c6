#pragma once

#include <disjunctive/instance.hh>

#include <string>

#include "read/source.hh"

namespace Disjunctive {

/// Checks machine numbers against a declared count, and finds whether they count from 0 or from 1.
class MachineRange {
 public:
  MachineRange(const Source& source, int count) : source_(source), count_(count) {}

  void see(int line, Time machine) {
    if (machine == 0 && line_of_zero_ == 0) line_of_zero_ = line;
    if (machine == count_ && line_of_count_ == 0) line_of_count_ = line;
    if (machine < 0 || machine > count_) refuse(line, machine, "");
    if (line_of_zero_ > 0 && line_of_count_ > 0) {
      refuse(line_of_count_, count_,
             ", and line " + std::to_string(line_of_zero_) + " counts them from 0");
    }
  }

  /// Gives `instance` its machines, numbered from 0 and named as in the file. If neither end of the
  /// range is used, both readings give the same shop; this one counts from 0.
  void apply_to(Instance& instance) const {
    instance.machine_count = count_;
    if (line_of_count_ == 0) return;
    for (Job& job : instance.jobs) {
      for (Operation& operation : job.operations) --operation.machine;
      for (OperationDetails& details : job.details) {
        for (Operation& other : details.alternatives) --other.machine;
      }
    }
    for (int machine = 1; machine <= count_; ++machine) {
      instance.machine_names.push_back(std::to_string(machine));
    }
  }

 private:
  [[noreturn]] void refuse(int line, Time machine, const std::string& detail) const {
    source_.fail(line, "unknown machine " + std::to_string(machine) + ": the file declares " +
                           std::to_string(count_) + " machines" + detail);
  }

  const Source& source_;
  int count_;
  int line_of_zero_ = 0;
  int line_of_count_ = 0;
};

}  // namespace Disjunctive
