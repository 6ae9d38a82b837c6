#include <algorithm>

#include "read/table/roles.hh"
#include "read/table/shop_tables.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

/// It names a unit of time, and has no digit.
bool is_row_of_units(const Table& table, int row) {
  bool has_unit = false;
  for (int index = 0; index < table.filled(row); ++index) {
    const auto [at, text] = table.filled_cell(row, index);
    if (std::any_of(text.begin(), text.end(), is_digit)) return false;
    if (at >= std::ssize(table.titles) || has_unit) continue;
    const Title title(table.titles[at]);
    const std::optional<ColumnMatch> match = match_words(title, TableKind::operations);
    has_unit = (match ? holds_times(match->column) : title.numbered) &&
               (Title(std::string("(").append(text)).unit != 0 ||
                is_among(lower_case(text), "h:mm hh:mm"));
  }
  return has_unit;
}

bool says_total(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > 100 || to_number(cell)) return false;
  std::string text = lower_case(cell);
  if (text.ends_with(':')) text.pop_back();
  return is_among(text.substr(0, text.find(' ')), "total totals sum subtotal summe gesamt") ||
         text.ends_with(" total");
}

/// A job may be called "Total", so such a row must also name no machine.
bool is_row_of_totals(const Table& table, int row, int machine_at) {
  const std::string_view machine = table.cell(row, machine_at);
  const bool alone = table.filled_cell(row, 0).first == machine_at && machine_at > 0;
  if (!is_blank(machine) && !alone) return false;
  bool only_times = true;
  for (int index = 0; index < table.filled(row); ++index) {
    const std::string_view text = table.filled_cell(row, index).second;
    if (says_total(text)) return true;
    if (machine_at < 0) return false;
    only_times = only_times && is_time_text(text);
  }
  return only_times && machine.empty() && row > 1 && row + 1 == table.size() &&
         table.filled_cell(row, 0).first > machine_at;
}

}  // namespace

void drop_margins(Table& table, const ReadOptions& options) {
  int machine_at = -1;
  for (int at = static_cast<int>(table.titles.size()); at-- > 0;) {
    const std::string& title = table.titles[at];
    std::optional<ColumnMatch> match = chosen_role(title, TableKind::operations, options);
    if (!match) match = match_column(title);
    if (match && match->column == Column::machine) machine_at = at;
  }
  std::vector<int> kept;
  for (int row = 0; row < table.size(); ++row) {
    if (row == 0 && is_row_of_units(table, row)) {
      table.source.note(table.line(row), "this row gives the units, and is passed over");
      table.units = table.cells(row);
    } else if (table.filled(row) > 0 && is_row_of_totals(table, row, machine_at)) {
      table.source.note(table.line(row), "this row of totals is passed over");
    } else {
      kept.push_back(row);
    }
  }
  table.keep_rows(kept);
}

}  // namespace Disjunctive
