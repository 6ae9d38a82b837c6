#include <disjunctive/write.hh>

#include <disjunctive/escape.hh>

#include <boost/graph/graphviz.hpp>

#include "text/names.hh"
#include "text/unicode.hh"
#include "write/plain_stream.hh"
#include "write/schedule_graph.hh"

namespace Disjunctive {
namespace {

/// Graphviz refuses very long strings.
std::string shortened(const std::string& name) {
  return printable(name, 200);
}

}  // namespace

void write_dot(std::ostream& out, const Instance& instance, const Result& result) {
  const Schedule* schedule = result.schedule ? &*result.schedule : nullptr;
  const ScheduleGraph operations(instance, schedule);
  const ScheduleGraph::Graph& graph = operations.graph();
  std::vector<int> place_on_path(num_vertices(graph), -1);
  if (schedule != nullptr) {
    int place = 0;
    for (const unsigned vertex : operations.longest_path()) place_on_path[vertex] = place++;
  }
  constexpr const char* critical = ", color=\"#c1121f\", penwidth=2.5";

  const auto write_vertex = [&](std::ostream& dot, unsigned vertex) {
    const auto [job, step] = operations.operation(vertex);
    const auto [machine, duration] = instance.jobs[job].operations[step];
    std::string label = "job " + shortened(job_name(instance, job)) + "\nmachine " +
                        shortened(machine_name(instance, machine)) + "\n";
    if (schedule != nullptr) {
      const Time start = schedule->starts[job][step];
      label += std::to_string(start) + " to " + std::to_string(start + duration);
    } else {
      label += "takes " + std::to_string(duration);
    }
    dot << " [label=" << dot_string(label) << (place_on_path[vertex] >= 0 ? critical : "") << ']';
  };
  const auto write_edge = [&](std::ostream& dot, ScheduleGraph::Graph::edge_descriptor edge) {
    const int from = place_on_path[source(edge, graph)];
    dot << "[style=" << (graph[edge].on_machine ? "dashed" : "solid");
    if (graph[edge].delay > 0) dot << ", label=\"+" << graph[edge].delay << '"';
    dot << (from >= 0 && place_on_path[target(edge, graph)] == from + 1 ? critical : "") << ']';
  };
  const auto write_defaults = [&](std::ostream& dot) {
    dot << "graph [rankdir=LR, labelloc=t, label=" << dot_string(shortened(instance.name))
        << "];\nnode [shape=box];\n";
  };
  PlainStream dot(out);
  boost::write_graphviz(dot, graph, write_vertex, write_edge, write_defaults);
  dot.finish();
}

}  // namespace Disjunctive
