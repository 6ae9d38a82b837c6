#pragma once

#include <disjunctive/cluster.hh>
#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>
#include <disjunctive/time.hh>

#include <cstdint>
#include <memory>
#include <optional>

#include "options.hh"

namespace Gecode {
class Options;
}

namespace Jobshop {

/// What the options mean together.
struct Settings {
  /// Throws `InputError` for a combination in which an option would be ignored.
  Settings(CommandLine command_line, Disjunctive::Cluster* processes);

  /// Whether another process reports the result.
  [[nodiscard]] bool is_guest() const { return cluster != nullptr && cluster->rank() > 0; }

  CommandLine given;
  Disjunctive::Cluster* cluster;  ///< null outside `jobshop-mpi`
  std::shared_ptr<const Gecode::Options> driver;
  Method method = solver;
  int threads = 1;
  std::uint64_t seed = 1;
  std::uint64_t node_limit = 0;  ///< zero for none, as for the next two
  std::uint64_t failure_limit = 0;
  std::uint64_t solution_limit = 0;
  std::optional<Disjunctive::Time> max_makespan;  ///< in ticks, so set once the instance is read
  std::optional<Disjunctive::Time> refute;        ///< likewise
  Disjunctive::Objective objective = Disjunctive::Objective::makespan;
  Disjunctive::ReadOptions reading;
  /// The option, with its value, if it names a method for the makespan of a plain job shop alone.
  std::string textbook_method;
};

}  // namespace Jobshop
