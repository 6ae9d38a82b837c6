#include <disjunctive/check.hh>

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

/// ScheduleOpt's layout: sizes, and a list "data" of operations. The list may also stand alone.
class JsonInstanceReader {
 public:
  explicit JsonInstanceReader(const Source& source) : source_(source), operations_(source) {}

  Instance run() {
    walk_json(source_, [this](const JsonEvent& event) { visit(event); });
    if (record_depth_ == 0) {
      source_.fail(1, "not a job shop: the JSON has no list \"data\" of operations");
    }
    Instance instance = operations_.to_instance();
    check_sizes(instance);
    instance.name = name_;
    return instance;
  }

 private:
  struct Declared {
    int count = 0;
    int line = 0;  ///< 0 if the file does not say
  };

  void visit(const JsonEvent& event) {
    const std::size_t depth = event.path.size();
    if (in_list_ && depth < record_depth_) {
      in_list_ = false;
    } else if (in_list_) {
      if (depth == record_depth_) visit_record(event);
      if (depth == record_depth_ + 1 && event.kind != JsonKind::end) visit_field(event);
    } else if (event.kind == JsonKind::array &&
               (depth == 0 || (depth == 1 && event.path[0] == "data"))) {
      if (record_depth_ > 0) source_.fail(event.line, "\"data\" is given twice");
      record_depth_ = depth + 1;
      in_list_ = true;
    } else if (depth == 1) {
      visit_property(event);
    }
  }

  void visit_property(const JsonEvent& event) {
    const std::string& key = event.path[0];
    if (event.kind == JsonKind::object || event.kind == JsonKind::array) {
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
    using enum Column;
    if (event.kind == JsonKind::object) {
      for (std::string& text : fields_) text.clear();
      record_line_ = event.line;
    } else if (event.kind == JsonKind::end) {
      operations_.add({record_line_, field(job), field(machine), field(duration), field(step),
                       field(release), field(delivery)});
      if (const auto number = to_number(field(machine)); number && std::abs(*number) <= max_time) {
        machine_numbers_.emplace_back(record_line_, static_cast<int>(*number));
      }
    } else {
      source_.fail(event.line, "expected an operation: an object with job, machine and duration");
    }
  }

  void visit_field(const JsonEvent& event) {
    const std::string& key = event.path.back();
    const auto match = match_column(key);
    if (!match || match->column == Column::start || match->column == Column::end) {
      constexpr std::size_t most_remembered = 100;
      if (ignored_.size() < most_remembered && ignored_.insert(key).second) {
        source_.note(event.line, quote(key) + " is ignored");
      }
      return;
    }
    if (event.kind == JsonKind::null) return;
    if (event.kind != JsonKind::number && event.kind != JsonKind::string) {
      const bool choice = event.kind == JsonKind::array && match->column == Column::machine;
      source_.fail(event.line, quote(key) + " must be one number or name" +
                                   (choice ? "; a flexible job shop cannot be read" : ""));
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
  std::string name_;
  Declared jobs_;
  Declared machines_;
  std::size_t record_depth_ = 0;
  bool in_list_ = false;
  int record_line_ = 0;
  std::array<std::string, column_count> fields_;
  std::vector<std::pair<int, int>> machine_numbers_;  ///< with their lines
  std::set<std::string> ignored_;
};

}  // namespace

Instance read_json_instance(const Source& source) {
  return JsonInstanceReader(source).run();
}

}  // namespace Disjunctive
