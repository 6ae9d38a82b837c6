#pragma once

#include <disjunctive/instance.hh>

#include <span>

#include "read/source.hh"

namespace Disjunctive {

/// Appends an operation that runs as one of `choices`, of which there is at least one. A job gets
/// details only once it needs them. Fails at `line` if only some of the durations are zero.
void append_operation(const Source& source, int line, Job& job, std::span<const Operation> choices,
                      OperationDetails details = {});

}  // namespace Disjunctive
