#pragma once

#include <span>

#include "read/json/json_tree.hh"
#include "read/table/columns.hh"
#include "read/table/table.hh"

namespace Disjunctive {

/// The records of `list` as rows. Operations may instead lie within their jobs, and choices within
/// their operations, as records or as pairs of machine and duration.
[[nodiscard]] Table table_of_records(const Source& source, const JsonTree& tree, int list,
                                     TableKind kind);

/// Matrices with a row for each job and an item for each operation, and lists with an item for each
/// job, as the columns of one table. The first is a matrix. Without `machines`, the place in a row
/// is the machine.
[[nodiscard]] Table table_of_matrices(const Source& source, const JsonTree& tree,
                                      std::span<const int> values, bool machines);

}  // namespace Disjunctive
