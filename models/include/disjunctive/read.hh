#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The readers detect format and encoding from the content; docs/formats.md describes both. They
// throw `InputError` with the file, the line and the cause.

namespace Disjunctive {

inline constexpr std::size_t max_file_bytes = 200'000'000;
inline constexpr std::size_t max_json_depth = 64;
/// Of the parts of a workbook that are read, together.
inline constexpr std::size_t max_unpacked_bytes = 500'000'000;

/// Remarks for the user on a file that could be read, such as a column that was ignored.
using Notes = std::vector<std::string>;

/// All that a reader has to say about a file that it could read.
struct ReadReport {
  Notes notes = {};  ///< on what cannot change the answer
  /// On what can: how the file was read, and which option reads it the other way.
  std::vector<std::string> warnings = {};
  /// For a table of operations: each role, with the title of the column that played it.
  std::vector<std::pair<std::string, std::string>> columns = {};
};

enum class Format {
  automatic,  ///< told from the content
  standard,   ///< for each job, pairs of machine and duration
  taillard,   ///< a block of durations and a block of machines
  flexible,   ///< for each operation, a count and that many pairs of machine and duration
  open,  ///< an open shop: a matrix of durations, or any layout above but `flexible`, or a table
  csv,
  json,
  flow,  ///< a flow shop: a matrix of durations, whose machines each job visits in order
  xlsx,
};

/// The format of that name, as listed above. Throws `InputError` for another name.
[[nodiscard]] Format format_named(std::string_view name);

struct ReadOptions {
  Format format = Format::automatic;
  /// What will be minimised. The makespan needs no due dates or weights, so a column of them that
  /// cannot be read is then left out with a note. For other objectives it is an error.
  Objective objective = Objective::makespan;
  /// Roles with the titles of their columns, and titles to pass over. They overrule the guesses.
  std::vector<std::pair<std::string, std::string>> columns = {};
  std::vector<std::string> ignored = {};
  /// Files with further tables, as CSV, JSON or a workbook.
  std::string setups_file = {};
  std::string downtime_file = {};
  std::string unit = {};    ///< of the times that name none, such as "min"
  std::string origin = {};  ///< the date at which the plan begins
};

/// Reads `source`: a file, `FILE:NAME` or `FILE:NUMBER` (from 1) in a collection, `-` for standard
/// input, or `ta01` to `ta80` if there is no file of that name. The result passes `validate`.
[[nodiscard]] Instance read_instance(const std::string& source, Notes* notes = nullptr);
[[nodiscard]] Instance read_instance(const std::string& source, const ReadOptions& options,
                                     Notes* notes = nullptr);

/// The same with the warnings apart; the functions that take `Notes` add them to those.
[[nodiscard]] Instance read_instance(const std::string& source, const ReadOptions& options,
                                     ReadReport& report);

/// The same from a file's bytes. Messages call the file `file_name`; `member` is a name or a number
/// in a collection.
[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name = "text",
                                      const std::string& member = {}, Notes* notes = nullptr);
[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name,
                                      const std::string& member, const ReadOptions& options,
                                      Notes* notes = nullptr);

[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name,
                                      const std::string& member, const ReadOptions& options,
                                      ReadReport& report);

/// Whether this build reads `.xlsx` workbooks, which takes libzip and Expat.
[[nodiscard]] bool reads_workbooks();

/// The file that `source` names, without a member; `-` for standard input; empty if there is none.
[[nodiscard]] std::string instance_file(const std::string& source);

/// Reads a schedule of `instance` as `write_json` or `write_csv` gives it; `-` is standard input.
/// The schedule is as the file has it: pass it to `check` before use.
[[nodiscard]] Schedule read_schedule(const Instance& instance, const std::string& path,
                                     Notes* notes = nullptr);

/// The same from a file's bytes.
[[nodiscard]] Schedule parse_schedule(const Instance& instance, std::string_view bytes,
                                      const std::string& file_name = "text",
                                      Notes* notes = nullptr);

struct Replanning {
  /// Each operation that began has its one machine and start; the others start from the time on.
  Instance instance;
  /// The old plan, if it is whole and still valid.
  std::optional<Schedule> schedule = {};
};

/// What is left to plan at `time`, written in the instance's units, if the plan in the file `path`
/// was followed until then. The plan may lack jobs, and its later part need not fit. Throws
/// `InputError` if what began before `time` does not fit.
[[nodiscard]] Replanning read_replanning(const Instance& instance, const std::string& path,
                                         std::string_view time, ReadReport& report);

/// The same from a file's bytes.
[[nodiscard]] Replanning parse_replanning(const Instance& instance, std::string_view bytes,
                                          const std::string& file_name, std::string_view time,
                                          ReadReport& report);

}  // namespace Disjunctive
