#include <disjunctive/write.hh>

#include <disjunctive/escape.hh>
#include <disjunctive/units.hh>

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

const char* style_of(const ScheduleGraph::Arc& arc) {
  if (arc.resource == ResourceKind::machine) return "dashed";
  return arc.resource == ResourceKind::worker ? "dotted" : "solid";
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
    std::string label = "job " + shortened(job_name(instance, job));
    if (const std::string& own = instance.jobs[job].details_of(step).label; !own.empty())
      label += ", " + shortened(own);
    if (schedule != nullptr) {
      const auto [machine, duration] = chosen_operation(instance, *schedule, {job, step});
      const Time start = schedule->starts[job][step];
      label += machine_lines[machine] + instant_text(instance.units, start) + " to " +
               instant_text(instance.units, start + duration);
    } else {
      const auto [machine, duration] = instance.jobs[job].operations[step];
      label += machine_lines[machine] + "takes " + length_text(instance.units, duration);
      if (const std::size_t others = instance.jobs[job].details_of(step).alternatives.size();
          others > 0) {
        label += "\nor on " + std::to_string(others) + " more";
      }
    }
    if (const std::string* worker = operator_name(instance, {job, step}))
      label += "\nwith " + shortened(*worker);
    dot << vertex << " [label=" << dot_string(label) << (place_on_path[vertex] >= 0 ? critical : "")
        << "];\n";
  }
  const auto colour_of = [&](unsigned from, unsigned to) {
    return place_on_path[from] >= 0 && place_on_path[to] == place_on_path[from] + 1 ? critical : "";
  };
  for (const auto edge : boost::make_iterator_range(edges(graph))) {
    const unsigned from = source(edge, graph);
    const unsigned to = target(edge, graph);
    dot << from << "->" << to << " [style=" << style_of(graph[edge]);
    if (graph[edge].delay > 0)
      dot << ", label=\"+" << length_text(instance.units, graph[edge].delay) << '"';
    dot << colour_of(from, to) << "];\n";
  }
  for (const unsigned vertex : boost::make_iterator_range(vertices(graph))) {
    if (const std::optional<int> most = operations.max_wait(vertex)) {
      dot << vertex << "->" << vertex - 1 << " [constraint=false, arrowhead=empty, label=\"wait ≤ "
          << length_text(instance.units, *most) << '"' << colour_of(vertex, vertex - 1) << "];\n";
    }
  }
  dot << "}\n";
  dot.finish();
}

}  // namespace Disjunctive
