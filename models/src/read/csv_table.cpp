#include "read/csv_table.hh"

#include <algorithm>

#include "read/sections.hh"

namespace Disjunctive {
namespace {

constexpr std::size_t max_columns = 16'384;
constexpr int max_lines_above_header = 1'000;
constexpr std::size_t max_header_bytes = 1 << 16;

/// Takes a quoted cell from `text`, which starts at its opening quote.
bool take_quoted(std::string_view& text, std::string& cell) {
  while (true) {
    const std::size_t close = text.find('"', 1);
    if (close == text.npos) return false;
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) return true;
    cell += '"';
  }
}

std::string unit_in(std::string_view title) {
  const std::size_t open = title.find_first_of("([");
  if (open == title.npos) return "";
  title.remove_prefix(open + 1);
  return lower_case(trim(title.substr(0, title.find_first_of(")]"))));
}

int count_columns(const std::vector<std::string>& cells, std::initializer_list<Column> wanted) {
  std::array<bool, column_count> found = {};
  for (const std::string& cell : cells) {
    if (const auto match = match_column(cell)) found[static_cast<int>(match->column)] = true;
  }
  return static_cast<int>(std::count_if(wanted.begin(), wanted.end(), [&](Column column) {
    return found[static_cast<int>(column)];
  }));
}

}  // namespace

const char* CsvTable::split(std::string_view& text, char delimiter) {
  const auto skip_blanks = [&] {
    while (text.starts_with(' ') || (delimiter != '\t' && text.starts_with('\t'))) {
      text.remove_prefix(1);
    }
  };
  const auto ends_cell = [&](char character) {
    return character == delimiter || character == '\n';
  };
  cells_.clear();
  while (cells_.size() < max_columns) {
    std::string& cell = cells_.emplace_back();
    skip_blanks();
    if (text.starts_with('"')) {
      if (!take_quoted(text, cell)) return "a quote is never closed; is the file cut off?";
      cell = std::string(trim(cell));
      if (delimiter != ' ') skip_blanks();
      if (!text.empty() && !ends_cell(text.front())) return "text after a cell's closing quote";
    } else {
      const auto size = std::find_if(text.begin(), text.end(), ends_cell) - text.begin();
      cell = trim(text.substr(0, size));
      text.remove_prefix(size);
    }
    if (text.empty()) return nullptr;
    const bool last = text.front() == '\n';
    text.remove_prefix(1);
    if (last) return nullptr;
  }
  return "too many columns";
}

bool CsvTable::find_header(std::initializer_list<Column> required) {
  // The best candidate, for the message if none is complete.
  int most = 1;
  std::string_view after_header;
  for (int line = 1; line <= max_lines_above_header && !rest_.empty(); ++line) {
    const std::string_view start = rest_.substr(0, max_header_bytes);
    const std::string_view first_line = trim(take_line(rest_).substr(0, max_header_bytes));
    if (is_header(first_line)) break;
    if (first_line.starts_with('#') && !first_line.starts_with("#,")) continue;
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      std::string_view text = start;
      if (split(text, delimiter) != nullptr) continue;
      const int found = count_columns(cells_, required);
      // A title may use the same words: with spaces between them, they must all be titles.
      const auto is_title = [](const std::string& cell) {
        return cell.empty() || match_column(cell);
      };
      if (found <= most ||
          (delimiter == ' ' && (found < std::ssize(required) ||
                                !std::all_of(cells_.begin(), cells_.end(), is_title)))) {
        continue;
      }
      most = found;
      header_ = cells_;
      header_line_ = line;
      delimiter_ = delimiter;
      after_header = source_.text().substr(text.data() - source_.text().data());
      next_line_ = line + static_cast<int>(std::count(start.data(), text.data(), '\n'));
    }
    if (most == std::ssize(required)) break;
  }
  if (header_.empty()) return false;
  while (header_.back().empty()) header_.pop_back();
  rest_ = after_header;
  line_ = header_line_;
  assign_columns(required);
  return true;
}

void CsvTable::assign_columns(std::initializer_list<Column> required) {
  positions_.fill(-1);
  for (const bool loose : {false, true}) {
    const auto taken_before = positions_;
    for (int at = 0; at < std::ssize(header_); ++at) {
      const auto match = match_column(header_[at]);
      if (!match || match->loose != loose) continue;
      const int column = static_cast<int>(match->column);
      if (taken_before[column] >= 0) continue;
      if (positions_[column] >= 0) {
        source_.fail(line_, "columns " + quote(header_[positions_[column]]) + " and " +
                                quote(header_[at]) + " could both be the " +
                                std::string(title_of(match->column)) + "; rename one");
      }
      positions_[column] = at;
    }
  }
  for (const Column column : required) {
    if (!has(column)) source_.fail(line_, "the header has no column " + quote(title_of(column)));
  }
}

void CsvTable::note_columns_other_than(std::span<const Column> used) const {
  for (int at = 0; at < std::ssize(header_); ++at) {
    const auto is_here = [&](Column column) { return position(column) == at; };
    if (header_[at].empty() || std::any_of(used.begin(), used.end(), is_here)) continue;
    source_.note(header_line_, "column " + quote(header_[at]) + " is ignored");
  }
}

void CsvTable::note_if_units_differ(Column first, Column second) const {
  if (!has(first) || !has(second)) return;
  const std::string& one = header_[position(first)];
  const std::string& other = header_[position(second)];
  if (unit_in(one).empty() || unit_in(other).empty() || unit_in(one) == unit_in(other)) return;
  source_.note(header_line_, "columns " + quote(one) + " and " + quote(other) +
                                 " are read in the same unit; nothing is converted");
}

bool CsvTable::next_row() {
  while (!rest_.empty()) {
    const char* begin = rest_.data();
    const bool hash = rest_.starts_with('#');
    line_ = next_line_;
    if (const char* fault = split(rest_, delimiter_)) source_.fail(line_, fault);
    next_line_ += static_cast<int>(std::count(begin, rest_.data(), '\n'));
    const bool unfinished = next_line_ == line_ && cells_.size() < header_.size();
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    // A job may be called "#12", so a comment is a row with nothing in its other cells.
    if (cells_.empty() || (hash && cells_.size() == 1 && !unfinished) || cells_ == header_)
      continue;
    if (unfinished) source_.fail(line_, "the file is cut off: its last row lacks cells");
    if (cells_.size() > header_.size()) {
      source_.fail(line_,
                   "more cells than the header has columns; is there a decimal comma, or a "
                   "name that needs quotes?");
    }
    if (rest_.empty()) source_.note_if_last_number_may_be_cut(line_);
    return true;
  }
  return false;
}

bool CsvTable::is_loose(Column column) const {
  return has(column) && match_column(header_[position(column)])->loose;
}

std::string_view CsvTable::operator[](Column column) const {
  const int at = position(column);
  return at >= 0 && at < std::ssize(cells_) ? std::string_view(cells_[at]) : std::string_view();
}

Record CsvTable::record() const {
  Record row{line_};
  for (int column = 0; column < column_count; ++column) {
    row.cells[column] = (*this)[static_cast<Column>(column)];
  }
  return row;
}

}  // namespace Disjunctive
