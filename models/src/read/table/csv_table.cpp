#include "read/table/csv_table.hh"

#include <algorithm>
#include <tuple>

#include "read/numbers/sections.hh"
#include "read/table/roles.hh"

namespace Disjunctive {
namespace {

using Cells = std::vector<std::string>;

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

/// Takes one row from `text`. Returns what is wrong with it, or null.
const char* split(std::string_view& text, char delimiter, Cells& cells) {
  const auto skip_blanks = [&] {
    while (text.starts_with(' ') || (delimiter != '\t' && text.starts_with('\t'))) {
      text.remove_prefix(1);
    }
  };
  const auto ends_cell = [&](char character) {
    return character == delimiter || character == '\n';
  };
  cells.clear();
  while (cells.size() < max_columns) {
    std::string& cell = cells.emplace_back();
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

void drop_empty_end(Cells& cells) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

struct Header {
  Cells titles = {};
  int line = 0;
  char delimiter = ',';
  std::size_t end = 0;  ///< in the text
};

/// Whether the rows in `text` look like a table under `titles`, where they could be a file of
/// numbers under a line of words. If `sure` of the titles, the first row is enough.
bool rows_fit(std::string_view text, char delimiter, const Cells& titles, std::size_t least,
              bool sure) {
  constexpr int most_rows = 20;
  Cells cells;
  std::size_t widest = 0;
  for (int rows = 0, lines = 0;
       rows < (sure ? 1 : most_rows) && lines < 5 * most_rows && !text.empty(); ++lines) {
    if (split(text, delimiter, cells) != nullptr) break;
    const std::size_t written = cells.size();
    drop_empty_end(cells);
    if (cells.empty() || (cells.size() == 1 && cells[0].starts_with('#'))) continue;
    if (sure) return written >= least;
    if (cells.size() > titles.size() || written < titles.size() ||
        (rows == 0 && cells.size() < 2)) {
      return false;
    }
    widest = std::max(widest, cells.size());
    ++rows;
  }
  return sure || widest + 1 >= titles.size() + (titles.size() <= least ? 1 : 0);
}

/// The first line with all the roles that are needed, or else the first with the most.
Header find_header(std::string_view whole, TableKind kind, const ReadOptions& options) {
  const std::size_t least = required_columns(kind).size();
  Header best;
  std::pair<int, int> most = {-1, -1};
  Cells cells;
  std::string_view rest = whole;
  for (int line = 1; line <= max_lines_above_header && !rest.empty(); ++line) {
    const std::string_view start = rest.substr(0, max_header_bytes);
    const std::string_view first_line = trim(take_line(rest).substr(0, max_header_bytes));
    if (is_header(first_line) && (kind == TableKind::operations || !first_line.starts_with(',')))
      break;
    if (first_line.starts_with('#') && !first_line.starts_with("#,")) continue;
    bool complete = false;
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      std::string_view text = start;
      if (split(text, delimiter, cells) != nullptr) continue;
      drop_empty_end(cells);
      if (cells.size() < 2) continue;
      const HeaderScore score(cells, kind, options);
      if (std::pair(score.roles, score.fixed_roles) <= most) continue;
      // A title may use the same words: with spaces between them, they must all be titles.
      const auto is_title = [&](const std::string& cell) {
        return cell.empty() || match_column(cell);
      };
      if (delimiter == ' ' &&
          (!score.complete || !std::all_of(cells.begin(), cells.end(), is_title))) {
        continue;
      }
      const std::size_t end = text.data() - whole.data();
      const auto words = std::count_if(cells.begin(), cells.end(), [&](const std::string& cell) {
        return !cell.empty() && (kind != TableKind::operations || !to_number(cell));
      });
      if (score.fixed_roles < 2 && (cells.size() < least || (words < 2 && score.roles == 0) ||
                                    !rows_fit(whole.substr(end, max_header_bytes), delimiter, cells,
                                              least, score.complete))) {
        continue;
      }
      most = {score.roles, score.fixed_roles};
      best = {cells, line, delimiter, end};
      complete = score.complete;
    }
    if (complete) break;
  }
  return best;
}

}  // namespace

HeaderScore::HeaderScore(std::span<const std::string> cells, TableKind kind,
                         const ReadOptions& options) {
  std::array<int, column_count> found = {};  // 1, or 2 if fixed
  for (const std::string& cell : cells) {
    std::optional<ColumnMatch> match = chosen_role(cell, kind, options);
    if (!match && !to_number(cell)) match = match_column(cell, kind);
    if (!match && cell.size() > 1 && !to_number(cell)) match = match_words(Title(cell), kind);
    if (!match) continue;
    int& best = found[static_cast<int>(match->column)];
    best = std::max(best, match->fixed ? 2 : 1);
  }
  for (const Column column : required_columns(kind)) {
    roles += found[static_cast<int>(column)] > 0 ? 1 : 0;
    fixed_roles += found[static_cast<int>(column)] > 1 ? 1 : 0;
  }
  complete = roles == std::ssize(required_columns(kind));
}

std::optional<Table> read_csv_table(const Source& source, TableKind kind,
                                    const ReadOptions& options) {
  const Header header = find_header(source.text(), kind, options);
  if (header.titles.empty()) return std::nullopt;
  Table table(source);
  table.titles = header.titles;
  table.header_line = header.line;
  std::string_view rest = source.text().substr(header.end);
  int next_line = 1 + static_cast<int>(std::count(source.text().data(), rest.data(), '\n'));
  Cells cells;
  while (!rest.empty()) {
    const char* begin = rest.data();
    const bool hash = rest.starts_with('#') || rest.starts_with("```");
    const int line = next_line;
    if (const char* fault = split(rest, header.delimiter, cells)) source.fail(line, fault);
    next_line += static_cast<int>(std::count(begin, rest.data(), '\n'));
    const bool unfinished = next_line == line && cells.size() < table.titles.size();
    drop_empty_end(cells);
    // A job may be called "#12", so a comment is a row with nothing in its other cells.
    if (cells.empty() || (hash && cells.size() == 1 && !unfinished) || cells == table.titles)
      continue;
    if (unfinished) source.fail(line, "the file is cut off: its last row lacks cells");
    if (cells.size() > table.titles.size()) {
      source.fail(line,
                  "more cells than the header has columns; is there a decimal comma, or a name or "
                  "a list that needs quotes?");
    }
    if (rest.empty()) source.note_if_last_number_may_be_cut(line);
    table.add_row(line);
    for (int column = 0; column < std::ssize(cells); ++column)
      table.add_cell(column, cells[column]);
  }
  return table;
}

}  // namespace Disjunctive
