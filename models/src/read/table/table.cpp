#include "read/table/table.hh"

#include <disjunctive/check.hh>

#include <algorithm>

namespace Disjunctive {
namespace {

/// With room for titles, repeats of the header and totals.
constexpr std::size_t max_rows = 2 * std::size_t{max_operations};
constexpr std::size_t max_cells = 50'000'000;

}  // namespace

void Table::add_row(int line) {
  if (rows_.size() == max_rows) source.fail(line, too_many("operations"));
  const auto next = static_cast<std::uint32_t>(cells_.size());
  rows_.push_back({line, next, next});
}

void Table::add_cell(int column, std::string_view text) {
  text = trim(text);
  if (text.empty()) return;
  if (cells_.size() == max_cells || text_.size() + text.size() > max_file_bytes) {
    source.fail(rows_.back().line, "the table is too large: the limits are " +
                                       std::to_string(max_cells) + " cells and " +
                                       std::to_string(max_file_bytes / 1'000'000) + " MB of text");
  }
  text_ += text;
  cells_.push_back({column, static_cast<std::uint32_t>(text_.size())});
  ++rows_.back().end;
}

void Table::add_cells(const Table& other, int row, int shift) {
  for (int index = 0; index < other.filled(row); ++index) {
    const auto [column, text] = other.filled_cell(row, index);
    add_cell(column + shift, text);
  }
}

void Table::keep_rows(std::span<const int> rows) {
  for (std::size_t at = 0; at < rows.size(); ++at) rows_[at] = rows_[rows[at]];
  rows_.resize(rows.size());
}

void Table::take_titles(int row) {
  titles = cells(row);
  header_line = line(row);
  std::vector<int> below;
  for (int other = row + 1; other < size(); ++other) {
    bool repeat = filled(other) == filled(row);
    for (int index = 0; repeat && index < filled(row); ++index) {
      repeat = filled_cell(other, index) == filled_cell(row, index);
    }
    if (!repeat) below.push_back(other);
  }
  keep_rows(below);
}

Title Table::title(int column) const {
  const bool below = column < std::ssize(units) && !units[column].empty() &&
                     titles[column].find_first_of("([") == std::string::npos;
  return Title(below ? titles[column] + " (" + units[column] + ")" : titles[column]);
}

std::string_view Table::text_of(std::size_t index) const {
  const std::size_t begin = index == 0 ? 0 : cells_[index - 1].end;
  return std::string_view(text_).substr(begin, cells_[index].end - begin);
}

std::string_view Table::cell(int row, int column) const {
  if (column < 0) return {};
  const std::size_t direct = std::size_t{rows_[row].begin} + column;
  if (direct < rows_[row].end && cells_[direct].column == column) return text_of(direct);
  const auto end = cells_.begin() + rows_[row].end;
  const auto found = std::partition_point(cells_.begin() + rows_[row].begin, end,
                                          [&](const Cell& cell) { return cell.column < column; });
  return found != end && found->column == column ? text_of(found - cells_.begin()) : "";
}

std::pair<int, std::string_view> Table::filled_cell(int row, int index) const {
  const std::size_t at = std::size_t{rows_[row].begin} + index;
  return {cells_[at].column, text_of(at)};
}

std::vector<std::string> Table::cells(int row) const {
  std::vector<std::string> all;
  for (int index = 0; index < filled(row); ++index) {
    const auto [column, text] = filled_cell(row, index);
    all.resize(column);
    all.emplace_back(text);
  }
  return all;
}

}  // namespace Disjunctive
