#pragma once

#include <disjunctive/read.hh>

#include "read/table/table.hh"

namespace Disjunctive {

/// The operations of a sheet of durations and a sheet of machines, which have a row for each job
/// and no titles yet. Either may have a row of titles, and a column of the jobs' names.
[[nodiscard]] Table pair_up(const Table& times, const Table& machines);

/// Adds the columns of `other` to `operations`, if it has one row for each job or for each machine
/// and says something about them that has a role. Otherwise returns false.
[[nodiscard]] bool join(Table& operations, const Table& other, const ReadOptions& options);

}  // namespace Disjunctive
