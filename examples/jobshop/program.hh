#pragma once

#include <disjunctive/cluster.hh>

#include <span>

namespace Jobshop {

/// All of `jobshop`, or one process of `jobshop-mpi`. Returns the exit status.
[[nodiscard]] int run_command_line(std::span<char* const> arguments,
                                   Disjunctive::Cluster* cluster = nullptr);

}  // namespace Jobshop
