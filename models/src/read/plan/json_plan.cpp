#include <disjunctive/check.hh>

#include <utility>

#include "read/json/json_walk.hh"
#include "read/plan/plan.hh"
#include "read/time/ticks.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

/// Collects the value of one key: a list of numbers for each job.
struct ListsByJob {
  std::string_view key;
  std::string_view item;  ///< for messages
  std::vector<std::vector<Time>> lists = {};
  int line = 0;  ///< 0 until the key is found
  int count = 0;

  template <class Read>
  void visit(const Source& source, const JsonEvent& event, const Read& read) {
    if (event.path[0] != key) return;
    const std::size_t depth = event.path.size();
    if ((depth < 3) != (event.kind == JsonKind::array)) {
      source.fail(event.line, quote(key) + " must hold one list of numbers for each job");
    }
    if (depth == 1) {
      if (std::exchange(line, event.line) > 0) source.fail(line, quote(key) + " is given twice");
    } else if (depth == 2) {
      if (lists.size() == max_operations) source.fail(event.line, too_many("jobs"));
      lists.emplace_back();
    } else {
      if (++count > max_operations) source.fail(event.line, too_many("operations"));
      lists.back().push_back(read(event.line, event.text, item));
    }
  }
};

/// The plan may be older than the instance, and count from another date or in another unit.
TickReader times_of(const Instance& instance, const Source& source) {
  TickReader times{source, instance.units};
  if (instance.units.unit_seconds == 0) return times;
  walk_json(source, [&](const JsonEvent& event) {
    if (event.path.size() != 1 || event.kind != JsonKind::string) return;
    if (event.path[0] == "unit") times.number_unit = unit_seconds(event.text);
    if (event.path[0] != "origin") return;
    const std::optional<TimeText> date = parse_date(event.text, DateOrder::unknown);
    if (date) times.number_origin = date->value.top / date->value.bottom;
  });
  return times;
}

}  // namespace

JsonPlan read_json_plan(const Instance& instance, const Source& source, bool machines) {
  const TickReader times = times_of(instance, source);
  const auto whole_number = [&](int line, std::string_view text, std::string_view what) {
    return source.integer(line, text, what);
  };
  ListsByJob starts{"starts", "start"};
  ListsByJob indices{"machine_indices", "machine index"};
  JsonPlan plan;
  walk_json(source, [&](const JsonEvent& event) {
    const auto& [kind, path, text, line] = event;
    if (path.empty() || kind == JsonKind::end) return;
    if (path.size() == 1 && path[0] == "makespan" && kind != JsonKind::null) {
      plan.makespan = times(line, text, "makespan");
    }
    for (const auto& [key, names] :
         {std::pair{"job_names", &plan.job_names}, {"machine_names", &plan.machine_names}}) {
      if (path.size() == 2 && path[0] == key && names->size() <= max_operations)
        names->emplace_back(text);
    }
    if (path.size() == 1 && path[0] == "starts" && kind == JsonKind::null) {
      source.fail(line, "there is no schedule: \"starts\" is null");
    }
    starts.visit(source, event, times);
    if (machines) indices.visit(source, event, whole_number);
  });
  if (starts.line == 0) source.fail(1, "not a schedule: the JSON has no \"starts\"");
  plan.starts = std::move(starts.lists);
  plan.machine_indices = std::move(indices.lists);
  plan.starts_line = starts.line;
  plan.indices_line = indices.line;
  return plan;
}

}  // namespace Disjunctive
