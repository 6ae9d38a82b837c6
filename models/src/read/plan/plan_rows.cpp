#include <disjunctive/check.hh>

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "read/decode.hh"
#include "read/formats.hh"
#include "read/plan/plan.hh"
#include "read/table/csv_table.hh"
#include "read/table/name_index.hh"
#include "read/table/steps.hh"
#include "read/time/ticks.hh"
#include "text/names.hh"
#include "text/spreadsheet.hh"

namespace Disjunctive {
namespace {

/// The cell that `write_csv` gives a name if it is `guarded`, as it is read again.
std::string as_cell(const std::string& name, bool guarded) {
  // The line end keeps a name's first bytes from being taken for the mark of a file type.
  const std::string cell =
      decode(std::string("\n").append(guarded ? spreadsheet_text(name) : plain_text(name))).text;
  return std::string(without_zero_decimals(trim(cell)));
}

/// Finds jobs or machines by the cells that `write_csv` gives them, or else by their bare names.
class CellIndex {
 public:
  CellIndex(const Instance& instance, int count, std::string (*name_of)(const Instance&, int)) {
    for (const bool guarded : {true, false}) {
      for (int number = 0; number < count; ++number) {
        numbers_.try_emplace(as_cell(name_of(instance, number), guarded), number);
      }
    }
  }

  [[nodiscard]] int operator[](std::string_view cell) const {
    const auto entry = numbers_.find(std::string(without_zero_decimals(cell)));
    return entry != numbers_.end() ? entry->second : PlanRow::unknown;
  }

 private:
  std::unordered_map<std::string, int> numbers_;
};

/// Gives each row the step with its label in column `at`, unless the column holds something else
/// or a job has a label twice.
bool match_labels(const Instance& instance, const Table& table, int at, std::vector<PlanRow>& rows,
                  bool partial) {
  if (at < 0 || !has_labels(instance)) return false;
  std::unordered_map<std::string, int> steps;
  const auto key = [](int job, std::string_view label) {
    return std::to_string(job).append(" ").append(label);
  };
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      const std::string label = step_name(instance, {job, step});
      for (const bool guarded : {true, false}) {
        if (steps.try_emplace(key(job, as_cell(label, guarded)), step).first->second != step)
          return false;
      }
    }
  }
  std::vector<int> found(rows.size(), PlanRow::unknown);
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = table.cell(row, at);
    const auto entry = steps.find(key(rows[row].job, without_zero_decimals(cell)));
    if (entry != steps.end()) {
      found[row] = entry->second;
    } else if (rows[row].job >= 0 && (!partial || cell == "0" ||
                                      (to_number(cell) && !same_title(table.titles[at], "step")))) {
      return false;
    }
  }
  for (int row = 0; row < table.size(); ++row) {
    rows[row].step = found[row];
    if (found[row] < 0 && rows[row].job >= 0)
      rows[row].fault = "its job has no step " + quote(table.cell(row, at));
  }
  return true;
}

/// The column that numbers the steps, or -1 if they are in the order of the rows.
int column_of_numbers(const Roles& roles) {
  const Table& table = roles.table;
  const auto is_number = [](std::string_view cell) {
    return to_number(step_number(cell, "")).has_value();
  };
  const auto own = std::find(table.titles.begin(), table.titles.end(), "operation");
  for (const int at :
       {own != table.titles.end() ? static_cast<int>(own - table.titles.begin()) : -1,
        roles.position(Column::step)}) {
    if (at >= 0 && share_that(table, at, is_number) > 0.5) return at;
  }
  return -1;
}

void sort_by_step(std::vector<PlanRow>& rows, const Source& source) {
  std::sort(rows.begin(), rows.end(), [](const PlanRow& left, const PlanRow& right) {
    return std::tie(left.job, left.step, left.line) < std::tie(right.job, right.step, right.line);
  });
  for (std::size_t at = 1; at < rows.size(); ++at) {
    if (rows[at].job < 0 || rows[at].step < 0 || rows[at].job != rows[at - 1].job ||
        rows[at].step != rows[at - 1].step)
      continue;
    source.fail(rows[at].line,
                "this operation is also on line " + std::to_string(rows[at - 1].line));
  }
}

void match_numbers(const Roles& roles, std::vector<PlanRow>& rows, bool partial) {
  const Table& table = roles.table;
  const int at = column_of_numbers(roles);
  for (int row = 0; row < table.size(); ++row) {
    rows[row].step =
        at < 0 ? row
               : table.source.natural(
                     table.line(row),
                     step_number(table.cell(row, at), roles.cell(row, Column::job)), "operation");
  }
  sort_by_step(rows, table.source);
  const auto is_first = [](const PlanRow& row) { return row.step == 0; };
  if (partial && at >= 0 && std::any_of(rows.begin(), rows.end(), is_first)) return;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    rows[row].step = row > 0 && rows[row].job == rows[row - 1].job ? rows[row - 1].step + 1 : 0;
  }
}

}  // namespace

Table read_plan_table(std::string_view bytes, const Source& place, const Source* text) {
  if (text == nullptr) return read_workbook_table(place, bytes, TableKind::plan, {});
  std::optional<Table> table = read_csv_table(*text, TableKind::plan, {});
  if (!table) place.fail(1, "not a schedule: found no CSV header with job and start, and no JSON");
  return std::move(*table);
}

std::vector<PlanRow> read_plan_rows(const Instance& instance, const Table& table, bool partial) {
  using enum Column;
  const Source& source = table.source;
  const ReadOptions no_options;
  const Roles roles(table, TableKind::plan, no_options);
  if (!roles.has(job) || !roles.has(start)) {
    source.fail(table.header_line, "not a schedule: the header has no column " +
                                       quote(roles.has(job) ? "start" : "job") +
                                       "; its titles are " + list_titles(table));
  }
  if (!roles.has(machine) && has_choices(instance)) {
    source.fail(table.header_line,
                "operations have a choice of machines, so the header needs a column \"machine\"");
  }
  if (table.size() > max_operations)
    source.fail(table.line(max_operations), too_many("operations"));
  const CellIndex jobs(instance, static_cast<int>(instance.jobs.size()), job_name);
  const CellIndex machines(instance, instance.machine_count, machine_name);
  const auto times_in = [&](Column column) {
    return TickReader{source, instance.units,
                      roles.has(column) ? table.title(roles.position(column)).unit : 0};
  };
  const TickReader starts = times_in(start);
  const TickReader durations = times_in(duration);
  const TickReader ends = times_in(end);
  std::vector<PlanRow> rows;
  for (int row = 0; row < table.size(); ++row) {
    PlanRow& own = rows.emplace_back(PlanRow{table.line(row), jobs[roles.cell(row, job)]});
    if (roles.has(machine)) own.machine = machines[roles.cell(row, machine)];
    if (own.job == PlanRow::unknown || own.machine == PlanRow::unknown) {
      const Column column = own.job == PlanRow::unknown ? job : machine;
      own.fault = "the instance has no " + std::string(title_of(column)) + " " +
                  quote(roles.cell(row, column));
      if (!partial) source.fail(own.line, own.fault);
    }
    own.start = partial && roles.cell(row, start).empty()
                    ? max_time
                    : starts(own.line, roles.cell(row, start), "start");
    if (!roles.cell(row, duration).empty())
      own.duration = durations(own.line, roles.cell(row, duration), "duration");
    if (!roles.cell(row, end).empty()) own.end = ends(own.line, roles.cell(row, end), "end");
  }
  if (match_labels(instance, table, roles.position(roles.has(step) ? step : label), rows,
                   partial)) {
    sort_by_step(rows, source);
  } else {
    match_numbers(roles, rows, partial);
  }
  return rows;
}

}  // namespace Disjunctive
