#pragma once

#include <disjunctive/instance.hh>

#include <string>
#include <utility>
#include <vector>

#include "read/table/name_index.hh"
#include "read/table/roles.hh"
#include "read/time/time_reader.hh"

namespace Disjunctive {

/// The machines of an instance that each name stands for: one, or several identical ones.
class MachineCopies {
 public:
  MachineCopies() = default;
  MachineCopies(const NameIndex& machines, const std::vector<int>& counts);

  /// From the first to past the last.
  [[nodiscard]] std::pair<int, int> operator[](int number) const { return ranges_[number]; }
  [[nodiscard]] int total() const { return total_; }
  /// For `Instance::machine_names`. Identical machines are `Lathe #1`, `Lathe #2` and so on.
  [[nodiscard]] std::vector<std::string> names(const NameIndex& machines) const;

 private:
  std::vector<std::pair<int, int>> ranges_;
  int total_ = 0;
};

/// The rows of setups and of downtime. Keeps references to the `Roles` that it is given.
class MachineTables {
 public:
  explicit MachineTables(TimeReader& times) : times_(times) {}

  /// An empty `from` is the machine's start, and an empty `machine` is each machine. Without such
  /// titles, the table is a matrix: from the family in the first column to that of each title.
  void add_setups(Roles& roles);
  void add_downtime(Roles& roles);

  /// Gives the rows to `instance`, whose operations use these names, once the times are settled.
  /// A row with any other name has no effect, and the user is told.
  void add_to(Instance& instance, const NameIndex& machines, const MachineCopies& copies,
              const NameIndex& families) const;

 private:
  struct SetupRow {
    const Roles* roles;
    int row;
    std::string_view from, to;
    int time;
  };
  struct DowntimeRow {
    const Roles* roles;
    int row, start, end, length;
  };
  void add_setup_matrix(Roles& roles);
  void add_setups_to(Instance& instance, const NameIndex& machines, const MachineCopies& copies,
                     const NameIndex& families) const;

  TimeReader& times_;
  std::vector<SetupRow> setups_;
  std::vector<DowntimeRow> downtime_;
};

}  // namespace Disjunctive
