#include <disjunctive/read.hh>

#include <disjunctive/check.hh>

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "read/csv_table.hh"
#include "read/decode.hh"
#include "read/json_walk.hh"
#include "read/name_index.hh"
#include "text/names.hh"
#include "text/spreadsheet.hh"

namespace Disjunctive {
namespace {

bool has_choices(const Instance& instance) {
  return std::any_of(instance.jobs.begin(), instance.jobs.end(), [](const Job& job) {
    return std::any_of(job.details.begin(), job.details.end(), [](const OperationDetails& details) {
      return !details.alternatives.empty();
    });
  });
}

/// The makespan that the starts give. Jobs with too few or too many are left to `check`.
Time makespan_from_starts(const Instance& instance, const Schedule& schedule) {
  Time makespan = 0;
  for (int job = 0; job < std::min(std::ssize(instance.jobs), std::ssize(schedule.starts)); ++job) {
    if (schedule.starts[job].size() != instance.jobs[job].operations.size()) continue;
    makespan = std::max(makespan, job_end(instance, schedule, job).value_or(0));
  }
  return makespan;
}

/// Sorting an instance's rows reorders its jobs. If `names` are its jobs in another order, this
/// gives each job its own starts; any other names leave them by position.
void match_jobs_by_name(const Instance& instance, const std::vector<std::string>& names,
                        Schedule& schedule) {
  if (names.size() != instance.jobs.size() || names.size() != schedule.starts.size()) return;
  std::unordered_map<std::string_view, int> unclaimed;
  for (int at = 0; at < std::ssize(names); ++at) unclaimed.try_emplace(names[at], at);
  std::vector<int> places;
  for (int job = 0; job < std::ssize(names); ++job) {
    const auto entry = unclaimed.extract(job_name(instance, job));
    if (entry.empty()) return;
    places.push_back(entry.mapped());
  }
  const auto reorder = [&](auto& by_job) {
    auto old = std::move(by_job);
    by_job.clear();
    for (const int place : places) by_job.push_back(std::move(old[place]));
  };
  reorder(schedule.starts);
  if (!schedule.machines.empty()) reorder(schedule.machines);
}

/// Collects the value of one key: a list of numbers for each job.
struct ListsByJob {
  std::string_view key;
  std::string_view item;  ///< for messages
  std::vector<std::vector<Time>> lists = {};
  int line = 0;  ///< 0 until the key is found
  int count = 0;

  void visit(const Source& source, const JsonEvent& event) {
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
      lists.back().push_back(source.integer(event.line, event.text, item));
    }
  }
};

/// Sorting an instance's rows renumbers its machines, so `names` decide if there are any.
std::vector<std::vector<int>> chosen_machines(const Instance& instance, const Source& source,
                                              const ListsByJob& starts, const ListsByJob& indices,
                                              const std::vector<std::string>& names) {
  const auto same_size = [](const auto& left, const auto& right) {
    return left.size() == right.size();
  };
  if (!std::equal(starts.lists.begin(), starts.lists.end(), indices.lists.begin(),
                  indices.lists.end(), same_size)) {
    source.fail(std::max(1, indices.line),
                "operations have a choice of machines, so \"machine_indices\" must give one for "
                "each start");
  }
  std::unordered_map<std::string, int> numbers;
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    numbers.try_emplace(machine_name(instance, machine), machine);
  }
  std::vector<std::vector<int>> machines;
  for (const std::vector<Time>& job : indices.lists) {
    std::vector<int>& own = machines.emplace_back();
    for (const Time index : job) {
      if (index < 0 || index >= (names.empty() ? instance.machine_count : std::ssize(names))) {
        source.fail(indices.line, "machine index " + std::to_string(index) + " is out of range");
      }
      own.push_back(static_cast<int>(index));
      if (names.empty() ||
          (index < instance.machine_count && names[index] == machine_name(instance, own.back())))
        continue;
      const auto found = numbers.find(names[index]);
      if (found == numbers.end())
        source.fail(indices.line, "the instance has no machine " + quote(names[index]));
      own.back() = found->second;
    }
  }
  return machines;
}

Schedule read_json_schedule(const Instance& instance, const Source& source) {
  const bool choices = has_choices(instance);
  ListsByJob starts{"starts", "start"};
  ListsByJob indices{"machine_indices", "machine index"};
  std::optional<Time> stated_makespan;
  std::vector<std::string> job_names;
  std::vector<std::string> machine_names;
  walk_json(source, [&](const JsonEvent& event) {
    const auto& [kind, path, text, line] = event;
    if (path.empty() || kind == JsonKind::end) return;
    if (path.size() == 1 && path[0] == "makespan" && kind != JsonKind::null) {
      stated_makespan = source.integer(line, text, "makespan");
    }
    if (path.size() == 2 && path[0] == "job_names" && job_names.size() <= instance.jobs.size()) {
      job_names.emplace_back(text);
    }
    if (path.size() == 2 && path[0] == "machine_names" && machine_names.size() < max_operations) {
      machine_names.emplace_back(text);
    }
    if (path.size() == 1 && path[0] == "starts" && kind == JsonKind::null) {
      source.fail(line, "there is no schedule: \"starts\" is null");
    }
    starts.visit(source, event);
    if (choices) indices.visit(source, event);
  });
  if (starts.line == 0) source.fail(1, "not a schedule: the JSON has no \"starts\"");
  Schedule schedule;
  if (choices)
    schedule.machines = chosen_machines(instance, source, starts, indices, machine_names);
  schedule.starts = std::move(starts.lists);
  match_jobs_by_name(instance, job_names, schedule);
  schedule.makespan = stated_makespan.value_or(makespan_from_starts(instance, schedule));
  return schedule;
}

/// Finds jobs or machines by the cells that `write_csv` gives them, or else by their bare names.
class CellIndex {
 public:
  CellIndex(const Instance& instance, int count, std::string (*name_of)(const Instance&, int)) {
    for (const bool guarded : {true, false}) {
      for (int number = 0; number < count; ++number) {
        const std::string name = name_of(instance, number);
        // The line end keeps a name's first bytes from being taken for the mark of a file type.
        const std::string cell =
            decode(std::string("\n").append(guarded ? spreadsheet_text(name) : plain_text(name)))
                .text;
        numbers_.try_emplace(std::string(without_zero_decimals(trim(cell))), number);
      }
    }
  }

  /// -1 if there is none.
  [[nodiscard]] int operator[](std::string_view cell) const {
    const auto entry = numbers_.find(std::string(without_zero_decimals(cell)));
    return entry != numbers_.end() ? entry->second : -1;
  }

 private:
  std::unordered_map<std::string, int> numbers_;
};

struct Row {
  int line, job, step;
  int machine, duration;  ///< -1 if not given
  Time start;
  std::optional<Time> end;
};

/// Sorted by job and step.
std::vector<Row> read_rows(const Instance& instance, const Source& source) {
  using enum Column;
  CsvTable table(source);
  if (!table.find_header({job, start})) {
    source.fail(1, "not a schedule: found no CSV header with job and start, and no JSON");
  }
  if (!table.has(machine) && has_choices(instance)) {
    source.fail(table.line(),
                "operations have a choice of machines, so the header needs a column \"machine\"");
  }
  const CellIndex jobs(instance, static_cast<int>(instance.jobs.size()), job_name);
  const CellIndex machines(instance, instance.machine_count, machine_name);
  std::vector<Row> rows;
  while (table.next_row()) {
    const int line = table.line();
    const auto look_up = [&](const CellIndex& index, Column column) {
      const int number = index[table[column]];
      if (number >= 0) return number;
      source.fail(line, "the instance has no " + std::string(title_of(column)) + " " +
                            quote(table[column]));
    };
    if (rows.size() == max_operations) source.fail(line, too_many("operations"));
    rows.push_back({line, look_up(jobs, job),
                    table.has(step) ? source.natural(line, table[step], "operation") : line,
                    table.has(machine) ? look_up(machines, machine) : -1,
                    table.has(duration) ? source.natural(line, table[duration], "duration") : -1,
                    source.integer(line, table[start], "start"), std::nullopt});
    if (!table[end].empty()) rows.back().end = source.integer(line, table[end], "end");
  }
  if (rows.empty() && instance.operation_count() > 0) {
    source.fail(table.line(), "there is no schedule: the table has no rows");
  }
  std::sort(rows.begin(), rows.end(), [](const Row& left, const Row& right) {
    return std::tie(left.job, left.step, left.line) < std::tie(right.job, right.step, right.line);
  });
  return rows;
}

/// A row that says more than is needed must be about the same operation. A wrong choice of machine
/// is left to `check`.
void compare(const Instance& instance, const Schedule& schedule, OperationId id, const Row& row,
             const Source& source) {
  const auto [machine, duration] = chosen_operation(instance, schedule, id);
  if (!schedule.machines.empty() && row.machine != machine) return;
  if ((row.machine >= 0 && row.machine != machine) ||
      (row.duration >= 0 && row.duration != duration)) {
    source.fail(row.line, "in the instance, " + describe(instance, id) + " takes " +
                              std::to_string(duration) + " on machine " +
                              quote(machine_name(instance, machine)));
  }
  if (row.end && *row.end != row.start + duration) {
    source.note(row.line, "the end is not the start plus the duration, and is ignored");
  }
}

Schedule read_csv_schedule(const Instance& instance, const Source& source) {
  const std::vector<Row> rows = read_rows(instance, source);
  Schedule schedule{.starts = std::vector<std::vector<Time>>(instance.jobs.size())};
  for (const Row& row : rows) schedule.starts[row.job].push_back(row.start);
  if (has_choices(instance)) {
    schedule.machines.resize(instance.jobs.size());
    for (const Row& row : rows) schedule.machines[row.job].push_back(row.machine);
  }
  const Row* previous = nullptr;
  int step = 0;
  for (const Row& row : rows) {
    step = previous != nullptr && previous->job == row.job ? step + 1 : 0;
    if (step > 0 && previous->step == row.step) {
      source.fail(row.line, "this operation is also on line " + std::to_string(previous->line));
    }
    if (schedule.starts[row.job].size() == instance.jobs[row.job].operations.size()) {
      compare(instance, schedule, {row.job, step}, row, source);
    }
    previous = &row;
  }
  schedule.makespan = makespan_from_starts(instance, schedule);
  return schedule;
}

}  // namespace

Schedule parse_schedule(const Instance& instance, std::string_view bytes,
                        const std::string& file_name, Notes* notes) {
  const Source source(bytes, file_name, notes);
  return looks_like_json(source.text()) ? read_json_schedule(instance, source)
                                        : read_csv_schedule(instance, source);
}

Schedule read_schedule(const Instance& instance, const std::string& path, Notes* notes) {
  return parse_schedule(instance, load_bytes(path), path == "-" ? "stdin" : path, notes);
}

}  // namespace Disjunctive
