#include "read/table/roles.hh"

#include <algorithm>

#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

std::optional<Column> role_named(const std::string& name) {
  // How a cell of machines is to be taken goes with the role's name.
  if (name == "machines" || name == "machine_name") return Column::machine;
  if (name == "time") return Column::duration;
  for (int at = 0; at < column_count; ++at) {
    if (title_of(static_cast<Column>(at)) == name) return static_cast<Column>(at);
  }
  return std::nullopt;
}

/// A title is not believed if none of its cells is of the right kind.
bool cells_bear_out(const Table& table, int at, Column column) {
  if (column == Column::unit) {
    if (Title(table.titles[at]).has("time duration")) return true;
    // It may be the unit of a quantity, where "m" is a metre.
    return share_that(table, at, [](std::string_view cell) {
             return cell != "m" && unit_seconds(cell) != 0;
           }) > 0;
  }
  if (column == Column::duration) {
    return share_that(table, at, [](std::string_view cell) {
             return cell.starts_with('#') || std::any_of(cell.begin(), cell.end(), is_digit);
           }) > 0;
  }
  return true;
}

}  // namespace

bool is_blank(std::string_view cell) {
  return cell.empty() || (cell.size() <= 4 && !is_digit(cell[0]) &&
                          is_among(lower_case(cell), "- -- – — n/a na nan nat null none"));
}

double share_that(const Table& table, int at, bool (*test)(std::string_view)) {
  constexpr int enough = 200;
  int filled = 0;
  int passed = 0;
  for (int row = 0; row < std::min(table.size(), 10 * enough) && filled < enough; ++row) {
    const std::string_view cell = table.cell(row, at);
    if (is_blank(cell)) continue;
    ++filled;
    passed += test(cell) ? 1 : 0;
  }
  return filled == 0 ? 1 : static_cast<double>(passed) / filled;
}

void refuse_error_cells(const Roles& roles) {
  for (int role = 0; role < column_count; ++role) {
    const auto column = static_cast<Column>(role);
    for (int row = 0; roles.has(column) && row < roles.table.size(); ++row) {
      const std::string_view cell = roles.cell(row, column);
      if (!cell.starts_with('#')) continue;
      if (cell == uncalculated) {
        roles.fail(column, roles.table.line(row),
                   "the " + noun_of(column) +
                       " is a formula with no stored result; open the workbook in a spreadsheet "
                       "program and save it");
      }
      if (is_among(cell, "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL!")) {
        roles.fail(column, roles.table.line(row),
                   "the " + noun_of(column) + " is the spreadsheet error " + std::string(cell));
      }
    }
  }
}

bool same_title(std::string_view left, std::string_view right) {
  return lower_case(trim(left)) == lower_case(trim(right));
}

std::optional<ColumnMatch> chosen_role(std::string_view title, TableKind kind,
                                       const ReadOptions& options) {
  for (const auto& [name, chosen] : options.columns) {
    const std::optional<Column> column = role_named(name);
    if (column && belongs_to(*column, kind) && same_title(title, chosen)) {
      return ColumnMatch{*column, Rank::plain, true};
    }
  }
  return std::nullopt;
}

std::string list_titles(const Table& table) {
  constexpr std::size_t most = 40;
  std::string list;
  for (std::size_t at = 0; at < std::min(most, table.titles.size()); ++at) {
    if (!table.titles[at].empty())
      list.append(list.empty() ? "" : ", ").append(quote(table.titles[at]));
  }
  return table.titles.size() > most ? list + " and more" : list;
}

void require_known_titles(std::span<const Table* const> tables, const ReadOptions& options) {
  const auto require_title = [&](const std::string& option, const std::string& wanted) {
    std::string found;
    for (const Table* table : tables) {
      for (const std::string& title : table->titles) {
        if (same_title(title, wanted)) return;
      }
      found.append(found.empty() ? "; the titles are " : ", ").append(list_titles(*table));
    }
    throw InputError("option " + option + ": no column is called " + quote(wanted) +
                     (tables.empty() ? ", since the instance is no table" : found));
  };
  for (const auto& [name, title] : options.columns) {
    if (!role_named(name)) {
      std::string known;
      for (int at = 0; at < column_count; ++at)
        known.append(title_of(static_cast<Column>(at))).append(" ");
      known += "machines machine_name";
      throw InputError("option -column: unknown role " + quote(name) + "; the roles are " + known);
    }
    require_title("-column", title);
    const auto is_it = [&, &chosen = title](const std::string& other) {
      return same_title(chosen, other);
    };
    if (std::any_of(options.ignored.begin(), options.ignored.end(), is_it)) {
      throw InputError("options -column and -ignore both name " + quote(title));
    }
  }
  for (const std::string& title : options.ignored) require_title("-ignore", title);
}

Roles::Roles(const Table& rows, TableKind table_kind, const ReadOptions& given,
             std::span<const int> dropped, std::span<const int> taken)
    : table(rows), kind(table_kind), options(given), settled_(rows.titles.size()) {
  for (const std::span<const int> list : {dropped, taken}) {
    for (const int at : list) settled_[at] = true;
  }
  for (int at = 0; at < std::ssize(table.titles); ++at) {
    for (const std::string& title : options.ignored) {
      if (same_title(title, table.titles[at])) settled_[at] = true;
    }
    if (settled_[at]) continue;
    for (const auto& [name, title] : options.columns) {
      const std::optional<Column> column = role_named(name);
      if (!column || !belongs_to(*column, kind) || !same_title(title, table.titles[at])) continue;
      if (has(*column) && position(*column) != at) {
        table.source.fail(table.header_line,
                          "option -column gives the role " + name + " to two columns");
      }
      players_[static_cast<int>(*column)] = {at, Rank::plain, true, true};
      settled_[at] = true;
    }
  }
  guess();
}

void Roles::guess() {
  std::array<int, column_count> rivals = {};  // a column's place from 1
  std::array<bool, column_count> borne_out = {};
  for (int at = 0; at < std::ssize(table.titles); ++at) {
    const auto match = settled_[at] ? std::nullopt : match_column(table.titles[at], kind);
    if (!match || match->rank == Rank::hint || is_chosen(match->column)) continue;
    const int role = static_cast<int>(match->column);
    const bool fits = cells_bear_out(table, at, match->column);
    if ((!fits && !match->fixed) ||
        (kind == TableKind::operations &&
         (match->column == Column::start || match->column == Column::end))) {
      continue;
    }
    Player& player = players_[role];
    if (player.at < 0 || std::pair(fits, match->rank) > std::pair(borne_out[role], player.rank)) {
      player = {at, match->rank, match->fixed};
      borne_out[role] = fits;
      rivals[role] = 0;
    } else if (fits == borne_out[role] && match->rank == player.rank && match->fixed &&
               player.fixed) {
      rivals[role] = at + 1;
    }
  }
  for (int role = 0; role < column_count; ++role) {
    const auto column = static_cast<Column>(role);
    if (has(column)) settled_[position(column)] = true;
    if (rivals[role] == 0 || is_idle(column) || column == Column::family) continue;
    table.source.fail(table.header_line, "columns " + quote(title(column)) + " and " +
                                             quote(table.titles[rivals[role] - 1]) +
                                             " could both be the " + std::string(title_of(column)) +
                                             "; rename one, or choose with -column " +
                                             std::string(title_of(column)) + "=TITLE");
  }
}

void Roles::assign(Column column, int at, ColumnMatch match) {
  players_[static_cast<int>(column)] = {at, match.rank, match.fixed};
  if (at >= 0) settled_[at] = true;
}

void Roles::require(std::span<const Column> columns) const {
  std::string missing;
  std::string fix;
  for (const Column column : columns) {
    if (has(column)) continue;
    missing.append(missing.empty() ? "" : " or ").append(quote(title_of(column)));
    fix.append(" -column ").append(title_of(column)).append("=TITLE");
  }
  if (missing.empty()) return;
  table.source.fail(table.header_line, "the header has no column " + missing + "; its titles are " +
                                           list_titles(table) + ". Choose with" + fix);
}

bool Roles::is_idle(Column column) const {
  return (options.objective == Objective::makespan &&
          (column == Column::due || column == Column::weight)) ||
         (column == Column::family && !has_setups) || column == Column::label;
}

void Roles::fail(Column column, int line, const std::string& cause, bool warn) const {
  fail_with(column, table.source.located(line, cause), warn);
}

void Roles::fail_with(Column column, const std::string& message, bool warn) const {
  const Player& player = players_[static_cast<int>(column)];
  const bool needed = column <= Column::duration || column == Column::due ||
                      column == Column::unit || kind != TableKind::operations || player.fixed;
  if (player.at < 0 || player.chosen || (needed && !is_idle(column))) throw InputError(message);
  std::string outcome = "; so column " + quote(title(column)) + " is ignored";
  if (!is_idle(column)) {
    outcome += ". Mend it, or confirm with " + option_text("-ignore", title(column));
  } else if (column != Column::label) {
    outcome += column == Column::family ? ", as there are no setups" : "; the makespan needs none";
  }
  throw WrongGuess(message + outcome, table, player.at, is_idle(column) && !warn);
}

}  // namespace Disjunctive
