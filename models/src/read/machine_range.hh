#pragma once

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

  /// If neither end of the range is used, both readings give the same shop; this one says 0.
  [[nodiscard]] int first() const { return line_of_count_ > 0 ? 1 : 0; }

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
