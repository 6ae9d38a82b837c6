#pragma once

#include <array>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/columns.hh"
#include "read/record.hh"
#include "read/source.hh"

namespace Disjunctive {

/// A table with a header, read row by row. Finds its delimiter, and passes over what is above the
/// header, blank rows, and repeats of the header.
class CsvTable {
 public:
  explicit CsvTable(const Source& source) : source_(source), rest_(source.text()) {}

  /// Moves past the header. Returns false if there is none; fails if it lacks a required column.
  [[nodiscard]] bool find_header(std::initializer_list<Column> required);
  /// Notes each titled column that is not one of these.
  void note_columns_other_than(std::span<const Column> used) const;
  /// Notes if both titles have a unit in brackets, and not the same one.
  void note_if_units_differ(Column first, Column second) const;
  /// Moves to the next row, or returns false.
  [[nodiscard]] bool next_row();

  [[nodiscard]] bool has(Column column) const { return position(column) >= 0; }
  /// Whether the column is there under a title that has other uses too.
  [[nodiscard]] bool is_loose(Column column) const;
  void drop(Column column) { positions_[static_cast<int>(column)] = -1; }

  /// Trimmed; empty if the row or the table does not have it.
  [[nodiscard]] std::string_view operator[](Column column) const;
  /// Valid until the next row.
  [[nodiscard]] Record record() const;
  [[nodiscard]] int line() const { return line_; }

 private:
  /// Takes one row from `text` into `cells_`. Returns what is wrong with it, or null.
  const char* split(std::string_view& text, char delimiter);
  void assign_columns(std::initializer_list<Column> required);
  [[nodiscard]] int position(Column column) const { return positions_[static_cast<int>(column)]; }

  const Source& source_;
  std::string_view rest_;
  char delimiter_ = ',';
  int line_ = 0;
  int next_line_ = 1;
  int header_line_ = 0;
  std::vector<std::string> header_;
  std::vector<std::string> cells_;
  std::array<int, column_count> positions_ = {};
};

}  // namespace Disjunctive
