#include <disjunctive/write.hh>

#include <disjunctive/units.hh>

#include <nlohmann/json.hpp>

#include <iomanip>

#include "text/names.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {
namespace {

/// Raised only if a key is removed or changes its meaning.
constexpr int format_version = 1;

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Streams `item(0)` to `item(count - 1)`: a tree of a million numbers would only cost memory.
template <class Item>
void write_list(std::ostream& json, std::size_t count, Item item) {
  json << '[';
  for (int index = 0; index < static_cast<int>(count); ++index) {
    json << (index > 0 ? ", " : "") << item(index);
  }
  json << ']';
}

/// A line for each job, with `item(job, step)` for each of its operations.
template <class Item>
void write_by_job(std::ostream& json, const Instance& instance, Item item) {
  json << '[';
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    json << (job > 0 ? ",\n    " : "\n    ");
    write_list(json, instance.jobs[job].operations.size(),
               [&](int step) { return item(job, step); });
  }
  json << "\n  ]";
}

}  // namespace

void write_json(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream json(out);
  const auto key = [&](const char* name) -> std::ostream& {
    return json << ",\n  \"" << name << "\": ";
  };
  const Units& units = instance.units;
  json << "{\n  \"format_version\": " << format_version;
  key("instance") << json_string(instance.name);
  key("status") << '"' << status_name(result.status) << '"';
  key("makespan") << (result.schedule ? number_text(units, result.schedule->makespan) : "null");
  key("objective") << '"' << objective_name(result.objective) << '"';
  key("objective_value") << (result.schedule
                                 ? value_text(units, result.objective,
                                              objective_value(instance, *result.schedule,
                                                              result.objective))
                                 : "null");
  key("lower_bound") << value_text(units, result.objective, result.lower_bound);
  if (units.unit_seconds != 0) key("unit") << '"' << unit_name(units) << '"';
  if (units.origin) key("origin") << '"' << instant_text(units, 0) << '"';
  key("nodes") << result.nodes;
  key("failures") << result.failures;
  key("seconds") << std::fixed << std::setprecision(6) << result.seconds;
  write_list(key("warnings"), result.warnings.size(),
             [&](int at) { return json_string(result.warnings[at]); });
  write_list(key("conflict"), result.conflict.size(), [&](int at) { return result.conflict[at]; });
  write_list(key("job_names"), instance.jobs.size(),
             [&](int job) { return json_string(job_name(instance, job)); });
  write_list(key("machine_names"), instance.machine_count,
             [&](int machine) { return json_string(machine_name(instance, machine)); });
  if (has_labels(instance)) {
    write_by_job(key("step_names"), instance, [&](int job, int step) {
      return json_string(step_name(instance, {job, step}));
    });
  }
  write_by_job(key("machine_indices"), instance, [&](int job, int step) {
    return result.schedule ? chosen_operation(instance, *result.schedule, {job, step}).machine
                           : instance.jobs[job].operations[step].machine;
  });
  if (result.schedule) {
    write_by_job(key("starts"), instance, [&](int job, int step) {
      return number_text(units, result.schedule->starts[job][step]);
    });
    if (units.origin) {
      write_by_job(key("start_dates"), instance, [&](int job, int step) {
        return json_string(instant_text(units, result.schedule->starts[job][step]));
      });
    }
  } else {
    key("starts") << "null";
  }
  json << "\n}\n";
  json.finish();
}

}  // namespace Disjunctive
