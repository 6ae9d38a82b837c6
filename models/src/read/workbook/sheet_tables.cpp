#include <algorithm>

#include "read/formats.hh"
#include "read/table/csv_table.hh"
#include "read/table/roles.hh"
#include "read/workbook/combined_sheets.hh"
#include "read/workbook/workbook.hh"

// Which sheet of a workbook is which table.

namespace Disjunctive {
namespace {

struct TitleRow {
  int row = 0;
  int roles = -1;
  bool complete = false;
};

/// The first row with all the roles that are needed, or else the first of two or more cells that
/// has the most.
TitleRow find_title_row(const Table& cells, TableKind kind, const ReadOptions& options) {
  constexpr int most_cells = 100'000;
  TitleRow best;
  int seen = 0;
  for (int row = 0;
       row < std::min(cells.size(), max_lines_above_header) && !best.complete && seen < most_cells;
       ++row) {
    if (cells.filled(row) < 2) continue;
    const std::vector<std::string> titles = cells.cells(row);
    seen += static_cast<int>(titles.size());
    const HeaderScore score(titles, kind, options);
    if (score.roles > best.roles) best = {row, score.roles, score.complete};
  }
  return best;
}

Table titled(Sheet& sheet, TableKind kind, const ReadOptions& options) {
  Table& cells = sheet.cells;
  cells.take_titles(find_title_row(cells, kind, options).row);
  if (sheet.hidden_row > cells.header_line) {
    cells.source.warn(
        sheet.hidden_row,
        "hidden and filtered rows are read like the others; delete those that are not meant");
  }
  return std::move(cells);
}

std::optional<TableKind> kind_by_name(const Sheet& sheet) {
  const Title name(sheet.name);
  if (name.has("setup")) return TableKind::setups;
  return name.has("downtime") || lower_case(sheet.name) == "down time"
             ? std::optional(TableKind::downtime)
             : std::nullopt;
}

std::string list_sheets(const std::vector<Sheet>& sheets) {
  std::string list;
  for (const Sheet& sheet : sheets) list.append(list.empty() ? "" : ", ").append(quote(sheet.name));
  return list;
}

/// A sheet whose first row of several cells is a line of sizes, as a text file would have it.
std::string as_numbers(const Table& cells) {
  std::string text;
  bool sized = false;
  for (int row = 0, line = 1; row < cells.size(); ++row) {
    std::string own;
    for (int index = 0; index < cells.filled(row); ++index)
      own.append(cells.filled_cell(row, index).second).append(" ");
    if (!sized && cells.filled(row) > 1 && !is_header(own)) return "";
    sized = sized || cells.filled(row) > 1;
    text.append(cells.line(row) - line, '\n').append(own);
    line = cells.line(row);
  }
  return sized ? text + "\n" : "";
}

/// The sheet that is asked for, or else the first visible one with the best header.
Sheet& sheet_of_operations(std::vector<Sheet>& sheets, const Source& place,
                           const std::string& member, const ReadOptions& options) {
  Sheet* best = nullptr;
  std::pair<int, bool> most;
  for (Sheet& sheet : sheets) {
    if (!member.empty() && same_title(sheet.name, member)) return sheet;
    const TitleRow header = find_title_row(sheet.cells, TableKind::operations, options);
    const std::pair score(kind_by_name(sheet) && !header.complete ? -2 : header.roles,
                          !sheet.hidden);
    if (best != nullptr && score <= most) continue;
    best = &sheet;
    most = score;
  }
  if (!member.empty())
    place.fail(0, "no sheet " + quote(member) + "; the workbook has " + list_sheets(sheets));
  return *best;
}

/// Joins a further sheet to the operations if it can, and otherwise says that it is left out.
void add_sheet(Table& operations, Sheet& sheet, const Source& place, bool chosen,
               const ReadOptions& options) {
  const TitleRow header = find_title_row(sheet.cells, TableKind::operations, options);
  const std::string ignored = "sheet " + quote(sheet.name) + " is ignored";
  if (header.complete) {
    const std::string other = ignored + "; FILE:SHEET reads its operations instead";
    return chosen || sheet.hidden ? place.note(0, other) : place.warn(0, other);
  }
  sheet.cells.take_titles(header.row);
  if (!sheet.hidden && join(operations, sheet.cells, options)) return;
  const std::vector<std::string>& titles = sheet.cells.titles;
  const auto is_risky = [&](const std::string& text) {
    const std::optional<ColumnMatch> match = match_column(text);
    return suggests_constraint(Title(text)) ||
           (match && (match->column == Column::count ||
                      (match->column == Column::due && options.objective != Objective::makespan)));
  };
  const bool like_a_table = HeaderScore(titles, TableKind::setups, options).complete ||
                            HeaderScore(titles, TableKind::downtime, options).complete;
  if (!like_a_table && !is_risky(sheet.name) &&
      std::none_of(titles.begin(), titles.end(), is_risky))
    return place.note(0, ignored);
  place.warn(0, ignored +
                    ", but may limit the schedule; a sheet is read if it is called Setups or "
                    "Downtime, or has one row for each job or machine");
}

}  // namespace

ShopTables read_workbook_tables(const Source& place, std::string_view bytes,
                                const std::string& member, const ReadOptions& options,
                                std::string& numbers) {
  std::vector<Sheet> sheets = read_sheets(place, bytes);
  ShopTables tables;
  std::vector<const Sheet*> used;
  Sheet& main = sheet_of_operations(sheets, place, member, options);
  if (member.empty() && !find_title_row(main.cells, TableKind::operations, options).complete) {
    const auto named = [&](const char* words, const char* but) {
      return std::find_if(sheets.begin(), sheets.end(), [&](const Sheet& sheet) {
        return Title(sheet.name).has(words) && !Title(sheet.name).has(but) && !kind_by_name(sheet);
      });
    };
    const auto times = named("time duration processing", "seq route order");
    const auto machines = named("machine route seq", "time duration");
    if (times != sheets.end() && machines != sheets.end() && times != machines) {
      tables.operations = pair_up(times->cells, machines->cells);
      used = {&*times, &*machines};
    }
  }
  if (used.empty()) {
    used = {&main};
    numbers = as_numbers(main.cells);
    if (numbers.empty()) tables.operations = titled(main, TableKind::operations, options);
  }
  for (Sheet& sheet : sheets) {
    if (std::find(used.begin(), used.end(), &sheet) != used.end()) continue;
    if (const std::optional<TableKind> kind = kind_by_name(sheet)) {
      (kind == TableKind::setups ? tables.setups : tables.downtime)
          .push_back(titled(sheet, *kind, options));
    } else if (tables.operations) {
      add_sheet(*tables.operations, sheet, place, !member.empty(), options);
    } else if (member.empty()) {
      place.warn(0, "sheet " + quote(sheet.name) + " is ignored; FILE:SHEET reads it instead");
    }
  }
  return tables;
}

Table read_workbook_table(const Source& place, std::string_view bytes, TableKind kind,
                          const ReadOptions& options) {
  std::vector<Sheet> sheets = read_sheets(place, bytes);
  for (const bool by_name : {true, false}) {
    for (Sheet& sheet : sheets) {
      if (by_name ? kind_by_name(sheet) == kind
                  : find_title_row(sheet.cells, kind, options).complete)
        return titled(sheet, kind, options);
    }
  }
  return titled(sheets.front(), kind, options);
}

}  // namespace Disjunctive
