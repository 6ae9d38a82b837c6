#pragma once

#include <optional>
#include <span>
#include <string>

#include "read/source.hh"
#include "read/table/columns.hh"
#include "read/table/table.hh"

namespace Disjunctive {

inline constexpr int max_lines_above_header = 1'000;

/// How many of the roles that a `kind` of table needs a row's cells would play as titles.
struct HeaderScore {
  HeaderScore(std::span<const std::string> cells, TableKind kind, const ReadOptions& options);

  int roles = 0;
  int fixed_roles = 0;  ///< by fixed titles, or by those that `options` give
  bool complete = false;
};

/// Finds the header and the delimiter, and passes over what is above the header, blank rows,
/// comments and repeats of the header. Nothing if the text is no table.
[[nodiscard]] std::optional<Table> read_csv_table(const Source& source, TableKind kind,
                                                  const ReadOptions& options);

}  // namespace Disjunctive
