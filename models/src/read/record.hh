#pragma once

#include <array>
#include <string_view>

#include "read/columns.hh"

namespace Disjunctive {

/// A row of a table or an object of a JSON list, as trimmed text. What it leaves out is empty.
struct Record {
  int line = 0;
  std::array<std::string_view, column_count> cells = {};

  std::string_view& operator[](Column column) { return cells[static_cast<int>(column)]; }
  std::string_view operator[](Column column) const { return cells[static_cast<int>(column)]; }
};

/// The columns of each kind of table. A setup's time is its `duration`.
inline constexpr std::array operation_columns = {
    Column::job,      Column::machine,  Column::duration, Column::step,     Column::release,
    Column::delivery, Column::deadline, Column::due,      Column::weight,   Column::min_wait,
    Column::max_wait, Column::worker,   Column::family,   Column::open_shop};
inline constexpr std::array setup_columns = {Column::machine, Column::from, Column::to,
                                             Column::duration};
inline constexpr std::array downtime_columns = {Column::machine, Column::start, Column::end};

}  // namespace Disjunctive
