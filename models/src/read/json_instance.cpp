#include <disjunctive/check.hh>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "read/columns.hh"
#include "read/formats.hh"
#include "read/json_walk.hh"
#include "read/machine_range.hh"
#include "read/operation_list.hh"

namespace Disjunctive {
namespace {

/// ScheduleOpt's layout: sizes, and a list "data" of operations, which may also stand alone.
/// Beside it there may be lists of "setups" and "downtime".
class JsonInstanceReader {
 public:
  JsonInstanceReader(const Source& source, Objective objective)
      : source_(source), operations_(source, objective), tables_(source) {}

  Instance run() {
    walk_json(source_, [this](const JsonEvent& event) { visit(event); });
    if (!lists_seen_.contains(List::data)) {
      source_.fail(1, "not a job shop: the JSON has no list \"data\" of operations");
    }
    Instance instance = operations_.to_instance(tables_);
    check_sizes(instance);
    instance.name = name_;
    return instance;
  }

 private:
  enum class List { none, data, setups, downtime };

  struct Declared {
    int count = 0;
    int line = 0;  ///< 0 if the file does not say
  };

  void visit(const JsonEvent& event) {
    const std::size_t depth = event.path.size();
    if (list_ != List::none && depth < record_depth_) {
      list_ = List::none;
    } else if (list_ != List::none) {
      if (depth == record_depth_) visit_record(event);
      if (depth == record_depth_ + 1 && event.kind != JsonKind::end) visit_field(event);
    } else if (depth == 0 && event.kind == JsonKind::array) {
      begin_list(event, List::data);
    } else if (depth == 1 && event.kind != JsonKind::end && event.kind != JsonKind::null) {
      visit_property(event);
    }
  }

  void begin_list(const JsonEvent& event, List list) {
    if (event.kind != JsonKind::array)
      source_.fail(event.line, quote(event.path[0]) + " must be a list");
    if (!lists_seen_.insert(list).second)
      source_.fail(event.line, quote(event.path[0]) + " is given twice");
    record_depth_ = event.path.size() + 1;
    list_ = list;
  }

  void visit_property(const JsonEvent& event) {
    const std::string& key = event.path[0];
    const auto match = match_column(key);
    if (key == "data" && event.kind == JsonKind::array) {
      begin_list(event, List::data);
    } else if (key == "setups" || key == "downtime") {
      begin_list(event, key == "setups" ? List::setups : List::downtime);
    } else if (match && match->column == Column::open_shop) {
      operations_.set_open_shop(event.line, trim(event.text));
    } else if (event.kind == JsonKind::object || event.kind == JsonKind::array) {
      source_.note(event.line, quote(key) + " is ignored");
    } else if (event.text.empty()) {
      return;
    } else if (key == "instance") {
      name_ = event.text;
    } else if (key == "jobs" || key == "machines") {
      Declared& declared = key == "jobs" ? jobs_ : machines_;
      if (declared.line > 0) source_.fail(event.line, quote(key) + " is given twice");
      declared = {source_.natural(event.line, trim(event.text), "the number of " + key),
                  event.line};
      if (declared.count > max_operations) source_.fail(event.line, too_many(key));
    }
  }

  void visit_record(const JsonEvent& event) {
    if (event.kind == JsonKind::object) {
      for (std::string& text : fields_) text.clear();
      record_line_ = event.line;
      has_from_ = false;
    } else if (event.kind == JsonKind::end) {
      Record row{record_line_};
      std::copy(fields_.begin(), fields_.end(), row.cells.begin());
      add(row);
    } else {
      source_.fail(
          event.line,
          list_ == List::data ? "expected an operation: an object with job, machine and duration"
          : list_ == List::setups ? "expected a setup: an object with from, to and time"
                                  : "expected downtime: an object with machine, start and end");
    }
  }

  void add(const Record& row) {
    if (list_ == List::downtime) return tables_.add_downtime(row);
    if (list_ == List::setups) {
      if (!has_from_)
        source_.fail(row.line, "a setup needs \"from\": a family, or null for a machine's start");
      return tables_.add_setup(row);
    }
    operations_.add(row);
    if (const auto number = to_number(row[Column::machine]);
        number && std::abs(*number) <= max_time) {
      machine_numbers_.emplace_back(row.line, static_cast<int>(*number));
    }
  }

  [[nodiscard]] bool list_has(Column column) const {
    const auto is_in = [&](const auto& columns) {
      return std::find(columns.begin(), columns.end(), column) != columns.end();
    };
    return list_ == List::data     ? is_in(operation_columns)
           : list_ == List::setups ? is_in(setup_columns)
                                   : is_in(downtime_columns);
  }

  void visit_field(const JsonEvent& event) {
    const std::string& key = event.path.back();
    const auto match = match_column(key);
    if (!match || !list_has(match->column)) {
      constexpr std::size_t most_remembered = 100;
      if (ignored_.size() < most_remembered && ignored_.insert(key).second) {
        source_.note(event.line, quote(key) + " is ignored");
      }
      return;
    }
    has_from_ = has_from_ || match->column == Column::from;
    if (event.kind == JsonKind::null) return;
    if (event.kind != JsonKind::number && event.kind != JsonKind::string &&
        (event.kind != JsonKind::boolean || match->column != Column::open_shop)) {
      const bool choice =
          list_ == List::data && event.kind == JsonKind::array && match->column == Column::machine;
      source_.fail(event.line, quote(key) + " must be one number or name" +
                                   (choice ? "; in a flexible job shop, give each choice a record "
                                             "with the same job and operation"
                                           : ""));
    }
    if (!field(match->column).empty()) {
      source_.fail(event.line, "the " + std::string(title_of(match->column)) + " is given twice");
    }
    field(match->column) = trim(event.text);
  }

  /// The sizes may come after the operations, so they are compared last.
  void check_sizes(const Instance& instance) const {
    const auto refuse = [&](const Declared& declared, std::size_t found, const std::string& what) {
      source_.fail(declared.line, "the file declares " + std::to_string(declared.count) + " " +
                                      what + ", but its operations name " + std::to_string(found));
    };
    if (jobs_.line > 0 && jobs_.count != std::ssize(instance.jobs)) {
      refuse(jobs_, instance.jobs.size(), "jobs");
    }
    if (machines_.line == 0) return;
    MachineRange range(source_, machines_.count);
    for (const auto& [line, machine] : machine_numbers_) range.see(line, machine);
    if (instance.machine_count > machines_.count)
      refuse(machines_, instance.machine_count, "machines");
  }

  std::string& field(Column column) { return fields_[static_cast<int>(column)]; }

  const Source& source_;
  OperationList operations_;
  MachineTables tables_;
  std::string name_;
  Declared jobs_;
  Declared machines_;
  std::size_t record_depth_ = 0;
  List list_ = List::none;
  std::set<List> lists_seen_;
  bool has_from_ = false;
  int record_line_ = 0;
  std::array<std::string, column_count> fields_;
  std::vector<std::pair<int, int>> machine_numbers_;  ///< with their lines
  std::set<std::string> ignored_;
};

}  // namespace

Instance read_json_instance(const Source& source, const ReadOptions& options) {
  return JsonInstanceReader(source, options.objective).run();
}

}  // namespace Disjunctive
