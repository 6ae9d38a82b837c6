#include <disjunctive/check.hh>

#include "read/append_operation.hh"
#include "read/formats.hh"
#include "read/machine_range.hh"

namespace Disjunctive {
namespace {

using std::to_string;

/// If there are more lines than jobs, they may break anywhere. Otherwise each is one job.
class FlexibleReader {
 public:
  FlexibleReader(const Source& source, const Section& section, NumberRows rows)
      : source_(source),
        section_(section),
        rows_(rows),
        wrapped_(std::ssize(rows) > section.jobs),
        range_(source, section.machines),
        last_chooser_(section.machines + 1) {}

  Instance run() {
    Instance instance;
    for (int job = 0; job < section_.jobs; ++job) {
      if (!wrapped_ && job > 0) next_row();
      read_job(instance.jobs.emplace_back());
      if (!wrapped_ && !row_is_done())
        source_.fail(line(), "more numbers than its counts call for");
    }
    if (!row_is_done() || row_ + 1 < rows_.size()) {
      source_.fail(rows_[row_is_done() ? row_ + 1 : row_].line, "too many rows: " + declared());
    }
    range_.apply_to(instance);
    return instance;
  }

 private:
  void read_job(Job& job) {
    for (int left = take("the number of operations"); left > 0; --left) {
      const int count = take("the number of machines");
      if (count == 0) source_.fail(line(), "an operation has no machine to choose from");
      if (++operations_ > max_operations) source_.fail(line(), too_many("operations"));
      choices_.clear();
      while (std::ssize(choices_) < count) {
        const int machine = take("machine");
        range_.see(line(), machine);
        if (last_chooser_[machine] == operations_) {
          source_.fail(line(), "an operation lists machine " + to_string(machine) + " twice");
        }
        last_chooser_[machine] = operations_;
        choices_.push_back({machine, take("duration")});
      }
      append_operation(source_, line(), job, choices_);
    }
  }

  int take(std::string_view what) {
    if (rows_.empty() || (row_is_done() && (wrapped_ || row_ + 1 == rows_.size()))) next_row();
    if (row_is_done()) source_.fail(line(), "fewer numbers than its counts call for");
    return source_.natural(line(), rows_[row_].tokens[at_++], what);
  }

  void next_row() {
    if (row_ + 1 >= rows_.size()) source_.fail(line(), "the file is cut off: " + declared());
    ++row_;
    at_ = 0;
  }

  [[nodiscard]] bool row_is_done() const { return at_ == rows_[row_].tokens.size(); }
  [[nodiscard]] int line() const { return rows_.empty() ? section_.line : rows_[row_].line; }
  [[nodiscard]] std::string declared() const {
    return "line " + to_string(section_.line) + " declares " + to_string(section_.jobs) + " jobs";
  }

  const Source& source_;
  const Section& section_;
  NumberRows rows_;
  bool wrapped_;
  MachineRange range_;
  std::vector<int> last_chooser_;  ///< by machine: the operation, from 1, that listed it last
  std::vector<Operation> choices_;
  std::size_t row_ = 0;
  std::size_t at_ = 0;
  int operations_ = 0;
};

}  // namespace

Instance read_flexible(const Source& source, const Section& section, NumberRows rows) {
  return FlexibleReader(source, section, rows).run();
}

}  // namespace Disjunctive
