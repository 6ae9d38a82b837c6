#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// The readers detect format and encoding from the content; docs/formats.md describes both. They
// throw `InputError` with the file, the line and the cause.

namespace Disjunctive {

inline constexpr std::size_t max_file_bytes = 200'000'000;
inline constexpr std::size_t max_json_depth = 64;

/// Remarks for the user on a file that could be read, such as a column that was ignored.
using Notes = std::vector<std::string>;

enum class Format {
  automatic,  ///< told from the content
  standard,   ///< for each job, pairs of machine and duration
  taillard,   ///< a block of durations and a block of machines
  flexible,   ///< for each operation, a count and that many pairs of machine and duration
  open,  ///< an open shop: a matrix of durations, or any layout above but `flexible`, or a table
  csv,
  json,
};

struct ReadOptions {
  Format format = Format::automatic;
  /// What will be minimised. The makespan needs no due dates or weights, so a column of them that
  /// cannot be read is then left out with a note. For other objectives it is an error.
  Objective objective = Objective::makespan;
};

/// Reads `source`: a file, `FILE:NAME` or `FILE:NUMBER` (from 1) in a collection, `-` for standard
/// input, or `ta01` to `ta80` if there is no file of that name. The result passes `validate`.
[[nodiscard]] Instance read_instance(const std::string& source, Notes* notes = nullptr);
[[nodiscard]] Instance read_instance(const std::string& source, const ReadOptions& options,
                                     Notes* notes = nullptr);

/// The same from a file's bytes. Messages call the file `file_name`; `member` is a name or a number
/// in a collection.
[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name = "text",
                                      const std::string& member = {}, Notes* notes = nullptr);
[[nodiscard]] Instance parse_instance(std::string_view bytes, const std::string& file_name,
                                      const std::string& member, const ReadOptions& options,
                                      Notes* notes = nullptr);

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

}  // namespace Disjunctive
