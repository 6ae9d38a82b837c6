#pragma once

#include <disjunctive/instance.hh>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "read/machine_tables.hh"
#include "read/name_index.hh"
#include "read/record.hh"
#include "read/source.hh"

namespace Disjunctive {

/// Makes an instance of operations that come one by one, in any order if they have steps. Rows with
/// the same job and step are one operation's choices.
class OperationList {
 public:
  OperationList(const Source& source, Objective objective)
      : source_(source),
        objective_(objective),
        jobs_(source, "job"),
        machines_(source, "machine"),
        families_(source, "family"),
        operators_(source, "operator") {}

  /// Reads the `operation_columns`.
  void add(const Record& row);
  /// Takes true or false.
  void set_open_shop(int line, std::string_view text);
  /// For a format with no count and no closing mark. Call it before `to_instance`.
  void note_if_last_job_may_be_cut() const;
  [[nodiscard]] Instance to_instance(const MachineTables& tables);

 private:
  static constexpr int absent = -1;
  struct Entry {
    int line, job, machine, duration, step, release, delivery, deadline, due, weight;
    int min_wait, max_wait, family, worker;
  };
  using Rows = std::span<const Entry>;
  using Field = int Entry::*;

  /// A due date or a weight. Sets `unreadable` instead of failing if the objective needs neither.
  [[nodiscard]] int objective_cell(int line, std::string_view cell, const char* what,
                                   bool& unreadable) const;
  void read_job(Rows rows, Job& job) const;
  void read_operation(Rows rows, Job& job) const;

  /// A flexible job shop's `M1|M2` would pass for one more machine. Fails if a name is made of
  /// other machines' names, and notes one that may be such a list.
  void refuse_machine_lists() const;
  /// The one value that the rows of a job or of an operation, the `owner`, give; any may leave it
  /// out. With `zeros_are_blank` a zero is padding.
  [[nodiscard]] std::optional<int> agreed(Rows rows, Field field, const char* owner,
                                          const char* what, bool zeros_are_blank = false) const;

  const Source& source_;
  Objective objective_;
  NameIndex jobs_;
  NameIndex machines_;
  NameIndex families_;
  NameIndex operators_;
  std::optional<bool> open_shop_;
  bool due_unreadable_ = false;
  bool weight_unreadable_ = false;
  std::vector<Entry> entries_;
};

}  // namespace Disjunctive
