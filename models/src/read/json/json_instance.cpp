#include <disjunctive/check.hh>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/formats.hh"
#include "read/json/json_records.hh"
#include "read/machine_range.hh"
#include "read/table/operation_list.hh"

namespace Disjunctive {
namespace {

/// Finds the tables among the keys at the top of a JSON file.
class JsonShop {
 public:
  JsonShop(const Source& source, const ReadOptions& options)
      : source_(source), options_(options), tree_(source) {}

  ShopTables run() {
    if (tree_.kind(0) == JsonKind::array) {
      const bool matrix =
          lays_out_matrix(options_) && tree_.depth(0) == 2 && !tree_.holds_records(1);
      tables_.operations = matrix ? table_of_matrices(source_, tree_, {{0}}, false)
                                  : records(0, TableKind::operations);
      return std::move(tables_);
    }
    for (const int member : tree_.children(0)) {
      if (tree_.kind(member) == JsonKind::null) continue;
      const std::string& key = tree_.key(member);
      if (!members_.try_emplace(key, member).second &&
          is_among(key, "data setups downtime jobs machines")) {
        source_.fail(tree_.line(member), quote(key) + " is given twice");
      }
    }
    read_operations();
    for (const int member : tree_.children(0)) {
      if (members_.contains(tree_.key(member)) && tree_.kind(member) != JsonKind::null)
        read_property(member);
    }
    return std::move(tables_);
  }

  Table side_table(TableKind kind) {
    const char* key = kind == TableKind::setups ? "setups" : "downtime";
    for (const int member : tree_.children(0)) {
      if (tree_.key(member) == key) return records(member, kind);
    }
    if (tree_.kind(0) == JsonKind::array) return records(0, kind);
    source_.fail(1, "the JSON has no list " + quote(key));
  }

 private:
  [[nodiscard]] Table records(int list, TableKind kind) const {
    if (tree_.kind(list) != JsonKind::array)
      source_.fail(tree_.line(list), quote(tree_.key(list)) + " must be a list");
    return table_of_records(source_, tree_, list, kind);
  }

  void read_operations() {
    for (const char* key : {"data", "operations", "tasks", "jobs", "jobs_data", "orders"}) {
      const auto found = members_.find(key);
      if (found == members_.end() || tree_.kind(found->second) != JsonKind::array) continue;
      if (found->first != "data" && !tree_.holds_records(found->second) &&
          tree_.depth(found->second) < 2)
        continue;
      tables_.operations = records(found->second, TableKind::operations);
      members_.erase(found);
      return;
    }
    std::map<Column, int> matrices;
    for (const auto& [key, member] : members_) {
      const std::optional<ColumnMatch> match = match_column(key);
      if (!match || tree_.depth(member) == 0 || tree_.holds_records(member)) continue;
      const bool for_each_job = match->column >= Column::release && match->column <= Column::weight;
      if (for_each_job || tree_.depth(member) > 1) matrices.try_emplace(match->column, member);
    }
    if (!matrices.contains(Column::duration)) {
      source_.fail(1,
                   "not a job shop: the JSON has no list \"data\" of operations, no list \"jobs\", "
                   "and no matrix of durations");
    }
    const bool machines = matrices.contains(Column::machine);
    std::vector<int> values = {matrices[Column::duration]};
    if (!machines && !lays_out_matrix(options_)) {
      source_.fail(tree_.line(values[0]),
                   "a matrix of durations with no machines; give -format flow for a flow shop, or "
                   "-format open for an open shop");
    }
    for (const auto& [column, member] : matrices) {
      if (column != Column::duration) values.push_back(member);
      members_.erase(tree_.key(member));
    }
    tables_.operations = table_of_matrices(source_, tree_, values, machines);
  }

  void read_property(int member) {
    const std::string& key = tree_.key(member);
    const std::string_view text = trim(tree_.text(member));
    const int line = tree_.line(member);
    const std::optional<ColumnMatch> match = match_column(key);
    if (key == "setups") {
      tables_.setups.push_back(records(member, TableKind::setups));
    } else if (key == "downtime" || (key == "downtimes" && tree_.holds_records(member))) {
      tables_.downtime.push_back(records(member, TableKind::downtime));
    } else if (match && match->column == Column::open_shop) {
      const std::optional<bool> open = to_truth(text);
      if (!open) source_.fail(line, "open_shop must be true or false");
      tables_.open_shop = *open;
    } else if (match && match->column == Column::unit && unit_seconds(text) != 0) {
      tables_.unit = unit_seconds(text);
    } else if (!text.empty() &&
               (key == "instance" || (key == "name" && !members_.contains("instance")))) {
      tables_.name = tree_.text(member);
    } else if (!text.empty() && (key == "jobs" || key == "machines")) {
      check_size(line, key, source_.natural(line, text, "the number of " + key));
    } else if (may_limit(member)) {
      source_.warn(line, quote(key) +
                             " is ignored, but may limit the schedule; only keys of the "
                             "operations, \"setups\" and \"downtime\" are read");
    } else if (!tree_.is_scalar(member)) {
      source_.note(line, quote(key) + " is ignored");
    }
  }

  [[nodiscard]] bool may_limit(int member) const {
    const auto is_risky = [&](int value) {
      const std::string cell = lower_case(tree_.cell(value));
      const Title title(tree_.key(value));
      const std::optional<ColumnMatch> match = match_column(tree_.key(value));
      const bool counts = match && match->column == Column::count && value != member && cell != "1";
      const bool dues =
          match && match->column == Column::due && options_.objective != Objective::makespan;
      return !cell.empty() && !is_among(cell, "0 false") &&
             (counts || dues || (suggests_constraint(title) && !title.has("number")));
    };
    if (is_risky(member)) return true;
    if (!tree_.holds_records(member)) return false;
    for (const int record : tree_.children(member)) {
      const std::vector<int> fields = tree_.children(record);
      if (std::any_of(fields.begin(), fields.end(), is_risky)) return true;
    }
    return false;
  }

  /// ScheduleOpt's layout declares its sizes.
  void check_size(int line, const std::string& what, int declared) const {
    if (declared > max_operations) source_.fail(line, too_many(what));
    const Table& table = *tables_.operations;
    const Column column = what == "jobs" ? Column::job : Column::machine;
    const Roles roles(table, TableKind::operations, options_);
    if (!roles.has(column)) return;
    NameIndex names(source_, std::string(title_of(column)));
    MachineRange range(source_, declared);
    for (int row = 0; row < table.size(); ++row) {
      const std::string_view cell = roles.cell(row, column);
      if (cell.starts_with('[') && column == Column::machine) continue;
      static_cast<void>(names.number_of(table.line(row), cell));
      const std::optional<double> number =
          column == Column::machine ? to_number(cell) : std::nullopt;
      if (number && std::abs(*number) <= max_time)
        range.see(table.line(row), static_cast<Time>(*number));
    }
    if (names.size() == declared || (column == Column::machine && names.size() < declared) ||
        table.size() == 0)
      return;
    source_.fail(line, "the file declares " + std::to_string(declared) + " " + what +
                           ", but its operations name " + std::to_string(names.size()));
  }

  const Source& source_;
  const ReadOptions& options_;
  JsonTree tree_;
  std::map<std::string, int> members_;  ///< those that are not yet read
  ShopTables tables_;
};

}  // namespace

ShopTables read_json_tables(const Source& source, const ReadOptions& options) {
  return JsonShop(source, options).run();
}

Table read_json_table(const Source& source, TableKind kind, const ReadOptions& options) {
  return JsonShop(source, options).side_table(kind);
}

}  // namespace Disjunctive
