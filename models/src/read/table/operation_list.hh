#pragma once

#include <disjunctive/instance.hh>

#include <optional>
#include <span>
#include <vector>

#include "read/table/choices.hh"
#include "read/table/machine_tables.hh"
#include "read/table/name_index.hh"
#include "read/table/roles.hh"
#include "read/time/time_reader.hh"

namespace Disjunctive {

/// Makes an instance of a table of operations, in any order if they have steps. Rows with the same
/// job and step are one operation's choices.
class OperationList {
 public:
  /// Reads the cells, and gives their times to `times`.
  OperationList(Roles& roles, const Shape& repeated, TimeReader& times);

  /// For a format with no count and no closing mark. Call it before `to_instance`.
  void note_if_last_job_may_be_cut() const;
  /// Call it once, when `times` are settled as `units`.
  [[nodiscard]] Instance to_instance(const Units& units, const MachineTables& tables);

 private:
  static constexpr int absent = TimeReader::absent;
  /// A `Choice` as numbers. Its times are handles until they are settled.
  struct Entry {
    int row, job, step, place, machine, duration;
  };
  using Entries = std::span<const Entry>;

  void read_column(Column column);
  void read_weights();
  /// A job's one quantity holds on its rows that give none.
  void spread_quantities();
  void read_counts();
  void place_names(Instance& instance);
  void read_job(Entries entries, Job& job) const;
  void read_operation(Entries entries, Job& job, bool own_release) const;
  [[nodiscard]] int whole_duration(const Entry& entry) const;
  [[nodiscard]] std::string label_of(const Entry& entry, int step) const;

  /// A row's number, ticks or place among names, or `absent`.
  [[nodiscard]] int value(const Entry& entry, Column column) const;
  /// The first entry whose value differs from an earlier one's; any may leave it out. With
  /// `zeros_are_blank` a zero is padding.
  [[nodiscard]] std::pair<const Entry*, const Entry*> compare(Entries entries, Column column,
                                                              bool zeros_are_blank) const;
  /// The one value that the rows of a job or of an operation, the `owner`, give.
  [[nodiscard]] std::optional<int> agreed(Entries entries, Column column, const char* owner,
                                          bool zeros_are_blank = false) const;
  [[nodiscard]] int line(const Entry& entry) const { return roles_.table.line(entry.row); }

  Roles& roles_;
  const Source& source_;
  TimeReader& times_;
  NameIndex jobs_;
  NameIndex machines_;
  NameIndex families_;
  NameIndex operators_;
  MachineCopies copies_;
  int weight_divisor_ = 1;
  std::vector<Entry> entries_;
  std::array<std::vector<int>, column_count> values_;  ///< by row; empty if there is no such column
  mutable bool warned_of_releases_ = false;
};

/// Whether `text` says true or false; nothing if it says neither.
[[nodiscard]] std::optional<bool> to_truth(std::string_view text);

}  // namespace Disjunctive
