#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/source.hh"
#include "read/table/table.hh"

// A schedule as a file has it, before it is known to be whole or to fit its instance.

namespace Disjunctive {

/// What `write_json` wrote, with its times in the instance's ticks.
struct JsonPlan {
  std::vector<std::vector<Time>> starts;
  std::vector<std::vector<Time>> machine_indices;
  int starts_line = 0;
  int indices_line = 0;
  std::optional<Time> makespan;
  std::vector<std::string> job_names;
  std::vector<std::string> machine_names;
};

/// Leaves out the machines unless they are asked for.
[[nodiscard]] JsonPlan read_json_plan(const Instance& instance, const Source& source,
                                      bool machines);

struct PlanRow {
  static constexpr int unknown = -2;  ///< the instance has no such job, step or machine
  static constexpr int not_given = -1;

  int line = 0;
  int job = unknown;
  int step = unknown;  ///< its place in the job
  int machine = not_given;
  Time start = 0;
  std::optional<Time> duration = {};
  std::optional<Time> end = {};
  std::string fault = {};  ///< if something is `unknown`: what
};

/// A CSV file or a workbook with a plan.
[[nodiscard]] Table read_plan_table(std::string_view bytes, const Source& place,
                                    const Source* text);

/// Sorted by job and step. The steps are those whose labels the rows have; or else the rows of a
/// job are in the order of their numbers. Only in a `partial` plan does a number that is left out
/// mean an operation that is.
[[nodiscard]] std::vector<PlanRow> read_plan_rows(const Instance& instance, const Table& table,
                                                  bool partial);

[[nodiscard]] bool has_choices(const Instance& instance);

/// The makespan that the starts give. Jobs with too few or too many are left to `check`.
[[nodiscard]] Time makespan_from_starts(const Instance& instance, const Schedule& schedule);

}  // namespace Disjunctive
