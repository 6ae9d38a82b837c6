#include "read/workbook/combined_sheets.hh"

#include <algorithm>
#include <unordered_map>

#include "read/table/name_index.hh"
#include "read/table/roles.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

/// Where the numbers of a sheet begin.
struct Matrix {
  const Table& cells;
  int row = 0;
  int column = 0;
  bool has_names = false;  ///< in the column before
  bool has_titles = false;
};

Matrix matrix_of_times(const Table& cells) {
  Matrix matrix{cells};
  const auto last_cell = [&](int row) {
    return cells.filled_cell(row, cells.filled(row) - 1).second;
  };
  while (matrix.row + 1 < cells.size() && !is_time_text(last_cell(matrix.row))) ++matrix.row;
  const auto [left, corner] = cells.filled_cell(matrix.row, 0);
  const auto names_jobs = [](std::string_view title) { return Title(title).has("job order"); };
  // Titles that are numbers show by the corner beside them.
  if (matrix.row + 1 < cells.size() && (cells.filled_cell(matrix.row + 1, 0).first < left ||
                                        (names_jobs(corner) && !Title(corner).numbered))) {
    ++matrix.row;
  }
  matrix.has_titles = matrix.row > 0 && cells.filled(matrix.row - 1) > 1;
  const auto [first, name] = cells.filled_cell(matrix.row, 0);
  const std::string_view above = matrix.has_titles ? cells.cell(matrix.row - 1, first) : "";
  matrix.has_names =
      !is_time_text(name) || (matrix.has_titles && (above.empty() || names_jobs(above)));
  matrix.column = first + (matrix.has_names ? 1 : 0);
  return matrix;
}

}  // namespace

Table pair_up(const Table& times, const Table& machines) {
  const Matrix own = matrix_of_times(times);
  const int jobs = times.size() - own.row;
  const int first = machines.size() - jobs;
  if (first < 0 || (first > 0 && machines.filled(first - 1) > 1) != own.has_titles ||
      (first > 1 && own.has_titles && machines.filled(first - 2) > 1)) {
    machines.source.fail(
        0, "the sheets of durations and of machines must have the same rows, one for each job");
  }
  const int shift = machines.filled_cell(first, 0).first - times.filled_cell(own.row, 0).first;
  Table table(times.source);
  table.titles = {"job", "machine", "duration"};
  table.header_line = times.line(own.row);
  table.typed = true;
  for (int job = 0; job < jobs; ++job) {
    const int row = own.row + job;
    const std::string name =
        own.has_names ? std::string(times.cell(row, own.column - 1)) : std::to_string(job);
    const int line = machines.line(first + job);
    if (own.has_names && machines.cell(first + job, own.column - 1 + shift) != name) {
      machines.source.fail(
          line, "expected the machines of job " + quote(name) + ", as in the sheet of durations");
    }
    if (machines.filled(first + job) != times.filled(row)) {
      machines.source.fail(line, "job " + quote(name) + " has not one machine for each duration");
    }
    for (int index = own.has_names ? 1 : 0; index < times.filled(row); ++index) {
      const auto [column, duration] = times.filled_cell(row, index);
      const std::string_view machine = machines.cell(first + job, column + shift);
      if (is_padding(duration) && is_padding(machine)) continue;
      table.add_row(times.line(row));
      table.add_cell(0, name);
      table.add_cell(1, machine);
      table.add_cell(2, duration);
    }
  }
  return table;
}

bool join(Table& operations, const Table& other, const ReadOptions& options) {
  const int width = static_cast<int>(operations.titles.size());
  if (width + std::ssize(other.titles) > max_columns) return false;
  const Roles own(operations, TableKind::operations, options);
  const Roles theirs(other, TableKind::operations, options);
  const Column key = theirs.has(Column::job) ? Column::job : Column::machine;
  const auto adds_a_role = [&](const std::string& title) {
    std::optional<ColumnMatch> match = chosen_role(title, TableKind::operations, options);
    if (!match) match = match_column(title);
    return match && match->column > Column::step && match->column != Column::start &&
           match->column != Column::end && !own.has(match->column);
  };
  if (!own.has(key) || !theirs.has(key) ||
      std::none_of(other.titles.begin(), other.titles.end(), adds_a_role))
    return false;
  std::unordered_map<std::string_view, int> rows;
  for (int row = 0; row < other.size(); ++row) {
    if (!rows.try_emplace(without_zero_decimals(theirs.cell(row, key)), row).second) return false;
  }
  Table joined(operations.source);
  joined.titles = operations.titles;
  joined.titles.insert(joined.titles.end(), other.titles.begin(), other.titles.end());
  joined.titles[width + theirs.position(key)].clear();
  joined.header_line = operations.header_line;
  joined.typed = true;
  for (int row = 0; row < operations.size(); ++row) {
    joined.add_row(operations.line(row));
    for (int index = 0; index < operations.filled(row); ++index) {
      const auto [column, text] = operations.filled_cell(row, index);
      if (column < width) joined.add_cell(column, text);
    }
    const std::string_view name = own.cell(row, key);
    if (const auto found = rows.find(without_zero_decimals(name)); found != rows.end()) {
      joined.add_cells(other, found->second, width);
    } else if (!name.empty()) {
      other.source.warn(0, "no row is for " + std::string(title_of(key)) + " " + quote(name) +
                               ", so this sheet sets nothing for it");
    }
  }
  operations = std::move(joined);
  return true;
}

}  // namespace Disjunctive
