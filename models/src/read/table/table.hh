#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/source.hh"
#include "read/table/title.hh"

namespace Disjunctive {

inline constexpr int max_columns = 16'384;
/// Stands in a cell whose formula has no stored result.
inline constexpr std::string_view uncalculated = "#UNCALCULATED!";

/// Rows of text under titles: a CSV file, a sheet, or a list of JSON records. Only cells that hold
/// something take memory. Views of cells last until the next cell is added.
class Table {
 public:
  explicit Table(const Source& place) : source(place.name(), place.report()) {}

  /// Fails past the limit on rows.
  void add_row(int line);
  /// Trims `text` and adds it to the last row, whose columns must rise. Fails past the limits on
  /// cells and on their text.
  void add_cell(int column, std::string_view text);
  /// Adds a row of `other` to the last row, `shift` columns further on.
  void add_cells(const Table& other, int row, int shift = 0);
  /// Keeps the rows that are listed, in rising order.
  void keep_rows(std::span<const int> rows);
  /// Makes a row the titles, and drops it, its repeats and those above it.
  void take_titles(int row);

  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int line(int row) const { return rows_[row].line; }
  /// Empty if there is none, as for column -1.
  [[nodiscard]] std::string_view cell(int row, int column) const;
  /// The cells that hold something: their number, and the column and the text of each.
  [[nodiscard]] int filled(int row) const {
    return static_cast<int>(rows_[row].end - rows_[row].begin);
  }
  [[nodiscard]] std::pair<int, std::string_view> filled_cell(int row, int index) const;
  /// Up to the last one that holds something.
  [[nodiscard]] std::vector<std::string> cells(int row) const;
  /// A column's title, with its unit from the row of units.
  [[nodiscard]] Title title(int column) const;
  /// The memory that its cells take.
  [[nodiscard]] std::size_t bytes() const { return text_.size() + cells_.size() * sizeof(Cell); }

  Source source;
  std::vector<std::string> titles;
  std::vector<std::string> units;  ///< a second row of the header, if there is one
  int header_line = 0;
  /// Its numbers come from a program, so `1.250` has no thousands separator.
  bool typed = false;

 private:
  struct Cell {
    int column;
    std::uint32_t end;  ///< in `text_`; it begins where the one before ends
  };
  struct Row {
    int line;
    std::uint32_t begin, end;  ///< in `cells_`
  };
  [[nodiscard]] std::string_view text_of(std::size_t index) const;

  std::string text_;
  std::vector<Cell> cells_;
  std::vector<Row> rows_;
};

}  // namespace Disjunctive
