#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <boost/graph/compressed_sparse_row_graph.hpp>

#include <vector>

namespace Disjunctive {

/// The disjunctive graph with a schedule's orders selected. Vertices are numbered job by job.
class ScheduleGraph {
 public:
  struct Arc {
    int delay = 0;
    bool on_machine = false;  ///< to the machine's next operation; otherwise a precedence
  };
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                   boost::no_property, unsigned, unsigned>;

  /// Without a schedule there are no machine arcs. Keeps a reference to `instance`.
  ScheduleGraph(const Instance& instance, const Schedule* schedule);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] OperationId operation(unsigned vertex) const { return operations_[vertex]; }
  [[nodiscard]] std::vector<unsigned> longest_path() const;
  [[nodiscard]] std::vector<Time> earliest_starts() const;

 private:
  /// Each vertex comes before all that lead to it.
  [[nodiscard]] std::vector<unsigned> last_to_first() const;

  const Instance& instance_;
  std::vector<OperationId> operations_;
  Graph graph_;
};

}  // namespace Disjunctive
