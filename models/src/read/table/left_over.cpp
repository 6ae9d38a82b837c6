#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "read/table/roles.hh"
#include "read/table/steps.hh"

namespace Disjunctive {
namespace {

using enum Column;

/// Whether each cell is blank, or says what would hold without the column.
bool says_nothing(const Table& table, int at, std::string_view neutral) {
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = table.cell(row, at);
    if (!is_blank(cell) && !is_among(lower_case(cell), neutral)) return false;
  }
  return true;
}

/// Whether rows that agree in the `first` and `second` columns agree in column `at` too.
bool follows_from(const Table& table, int at, int first, int second = -1) {
  std::unordered_map<std::string, std::string_view> seen;
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = table.cell(row, at);
    if (cell.empty()) continue;
    const auto key =
        std::string(table.cell(row, first)).append("\n").append(table.cell(row, second));
    if (seen.try_emplace(key, cell).first->second != cell) return false;
  }
  return true;
}

bool is_copy(const Table& table, int at, int original) {
  for (int row = 0; row < table.size(); ++row) {
    if (table.cell(row, at) != table.cell(row, original)) return false;
  }
  return true;
}

/// Whether the numbers in column `at` would put a job's rows in another order than its steps do.
bool orders_otherwise(const Roles& roles, int at) {
  std::vector<std::tuple<std::string_view, double, double>> rows;
  for (int row = 0; row < roles.table.size(); ++row) {
    const std::string_view name = roles.cell(row, job);
    const std::optional<double> own = to_number(step_number(roles.cell(row, step), name));
    const std::optional<double> other = to_number(step_number(roles.table.cell(row, at), name));
    if (other) rows.emplace_back(name, own.value_or(row), *other);
  }
  std::sort(rows.begin(), rows.end());
  return std::adjacent_find(rows.begin(), rows.end(), [](const auto& left, const auto& right) {
           return std::get<0>(left) == std::get<0>(right) && std::get<2>(left) > std::get<2>(right);
         }) != rows.end();
}

bool has_title(const Roles& roles, Column column) {
  return std::any_of(roles.table.titles.begin(), roles.table.titles.end(),
                     [&](const std::string& title) {
                       const auto match = match_column(title, roles.kind);
                       return match && match->column == column;
                     });
}

/// Whether the answer could be another if column `at` played a role that its title suggests.
bool could_matter(const Roles& roles, int at, Column column) {
  const Table& table = roles.table;
  const bool multiplies = column == quantity || column == count || column == weight;
  if (roles.is_idle(column) || roles.is_chosen(column) ||
      says_nothing(table, at,
                   multiplies            ? "1 1.0"
                   : holds_times(column) ? "0 0.0"
                                         : "")) {
    return false;
  }
  if (column == start) return !has_title(roles, end);  // with both, it is an earlier plan
  if (column == end || column == unit) return false;
  if (column == quantity && roles.has(duration)) return !Title(roles.title(duration)).has("total");
  if (!roles.has(column)) return true;
  if (column == step)
    return !follows_from(table, at, roles.position(job), roles.position(step)) ||
           orders_otherwise(roles, at);
  if (column == machine && Title(table.titles[at]).has("eligible alternative")) {
    return !is_copy(table, at, roles.position(column));
  }
  if (column == job || column == machine) return !follows_from(table, at, roles.position(column));
  return !is_copy(table, at, roles.position(column));
}

/// What to say of a column that could matter; empty for a harmless one.
std::string doubt_about(const Roles& roles, int at) {
  const std::string& text = roles.table.titles[at];
  const std::string confirm = option_text("-ignore", text) + " confirms this";
  const std::optional<ColumnMatch> match = match_column(text, roles.kind);
  if (!match) {
    const Title title(text);
    const bool family_lacking =
        roles.has_setups && !roles.has(family) && title.has("type color colour material");
    if (!(suggests_constraint(title) || (family_lacking && roles.kind == TableKind::operations)) ||
        says_nothing(roles.table, at, "0 0.0 false no []")) {
      return "";
    }
    return ", but may limit the schedule; " + option_text("-column", "ROLE=" + text) +
           " gives it a role, and " + confirm;
  }
  Column column = match->column;
  if (!could_matter(roles, at, column)) return "";
  if (column == start && roles.kind == TableKind::operations) column = release;
  if (column == job && !roles.has(step) && Title(text).words == std::vector<std::string>{"order"})
    column = step;
  const std::string role(title_of(column));
  const std::string option = option_text("-column", role + "=" + text);
  if (column == quantity) {
    return ", so each duration is for the whole quantity; " + option + " multiplies by it, and " +
           confirm;
  }
  return (roles.has(column) ? " in favour of " + quote(roles.title(column)) : "") + "; " + option +
         " reads it as the " + role + ", and " + confirm;
}

}  // namespace

void report_columns(const Roles& roles) {
  // Each costs a pass over the rows.
  constexpr int most_examined = 100;
  const Table& table = roles.table;
  int examined = 0;
  for (int at = 0; at < std::ssize(table.titles); ++at) {
    const std::string& title = table.titles[at];
    if (title.empty() || !roles.is_left_over(at)) continue;
    std::string doubt;
    if (match_column(title, roles.kind) || suggests_constraint(Title(title)) ||
        examined < most_examined) {
      doubt = ++examined <= 2 * most_examined ? doubt_about(roles, at) : ", like many others";
    }
    const std::string remark = "column " + quote(title) + " is ignored" + doubt;
    doubt.empty() ? table.source.note(table.header_line, remark)
                  : table.source.warn(table.header_line, remark);
  }
  if (roles.kind != TableKind::operations || table.source.report() == nullptr) return;
  for (int role = 0; role < column_count; ++role) {
    const auto column = static_cast<Column>(role);
    if (roles.has(column) && !roles.title(column).empty()) {
      table.source.report()->columns.emplace_back(title_of(column), roles.title(column));
    }
  }
}

}  // namespace Disjunctive
