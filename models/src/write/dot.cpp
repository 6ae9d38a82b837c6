#include <disjunctive/write.hh>

#include <disjunctive/escape.hh>

#include <boost/range/iterator_range.hpp>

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

  std::vector<std::string> machine_lines(instance.machine_count);
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    machine_lines[machine] = "\nmachine " + shortened(machine_name(instance, machine)) + "\n";
  }

  // `boost::write_graphviz` matches each vertex number against a regular expression, which takes
  // several times as long as all of this.
  PlainStream dot(out);
  dot << "digraph G {\ngraph [rankdir=LR, labelloc=t, label="
      << dot_string(shortened(instance.name)) << "];\nnode [shape=box];\n";
  for (const unsigned vertex : boost::make_iterator_range(vertices(graph))) {
    const auto [job, step] = operations.operation(vertex);
    const auto [machine, duration] = instance.jobs[job].operations[step];
    std::string label = "job " + shortened(job_name(instance, job)) + machine_lines[machine];
    if (schedule != nullptr) {
      const Time start = schedule->starts[job][step];
      label += std::to_string(start) + " to " + std::to_string(start + duration);
    } else {
      label += "takes " + std::to_string(duration);
    }
    dot << vertex << " [label=" << dot_string(label) << (place_on_path[vertex] >= 0 ? critical : "")
        << "];\n";
  }
  for (const auto edge : boost::make_iterator_range(edges(graph))) {
    const unsigned from = source(edge, graph);
    const unsigned to = target(edge, graph);
    dot << from << "->" << to << " [style=" << (graph[edge].on_machine ? "dashed" : "solid");
    if (graph[edge].delay > 0) dot << ", label=\"+" << graph[edge].delay << '"';
    const bool on_path = place_on_path[from] >= 0 && place_on_path[to] == place_on_path[from] + 1;
    dot << (on_path ? critical : "") << "];\n";
  }
  dot << "}\n";
  dot.finish();
}

}  // namespace Disjunctive
