#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <boost/graph/compressed_sparse_row_graph.hpp>

#include <optional>
#include <vector>

#include "check/occupation.hh"

namespace Disjunctive {

/// The disjunctive graph with a schedule's machines and orders selected. Vertices are numbered job
/// by job. It has no cycle, since maximum waits are not among its arcs.
class ScheduleGraph {
 public:
  struct Arc {
    int delay = 0;  ///< also a minimum wait or a setup
    /// The resource on which it leads to the next operation; none for a precedence.
    std::optional<ResourceKind> resource = {};
  };
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                   boost::no_property, unsigned, unsigned>;

  /// Without a schedule there are only precedences. Keeps references to both arguments.
  ScheduleGraph(const Instance& instance, const Schedule* schedule);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] OperationId operation(unsigned vertex) const { return operations_[vertex]; }
  /// The most that an operation may wait after the vertex before it.
  [[nodiscard]] std::optional<int> max_wait(unsigned vertex) const;

  /// These two need a schedule.
  [[nodiscard]] std::vector<unsigned> longest_path() const;
  [[nodiscard]] std::vector<Time> earliest_starts() const { return timing().starts; }

 private:
  struct Timing {
    std::vector<Time> starts;
    std::vector<unsigned> causes;  ///< what holds each vertex back; itself if no operation does
  };

  [[nodiscard]] Timing timing() const;
  [[nodiscard]] Operation chosen(unsigned vertex) const {
    return chosen_operation(instance_, *schedule_, operations_[vertex]);
  }

  const Instance& instance_;
  const Schedule* schedule_;
  std::vector<OperationId> operations_;
  std::vector<int> releases_;  ///< with the limits on starts and the initial setups
  Graph graph_;
};

}  // namespace Disjunctive
