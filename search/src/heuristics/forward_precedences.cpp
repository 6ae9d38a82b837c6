#include "heuristics/forward_precedences.hh"

#include <disjunctive/time.hh>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <utility>

namespace Disjunctive {

std::vector<Precedence> forward_precedences(const ShopProblem& problem) {
  std::vector<Precedence> forward;
  std::vector<std::pair<int, int>> edges;
  for (const Precedence& arc : problem.precedences) {
    if (Time{problem.durations[arc.before]} + arc.lag < 0) continue;
    forward.push_back(arc);
    edges.emplace_back(arc.before, arc.after);
  }
  if (forward.empty()) return forward;
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                   edges.begin(), edges.end(), problem.size());
  std::vector<std::size_t> component(problem.size());
  boost::strong_components(
      graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
  std::erase_if(forward, [&](const Precedence& arc) {
    return component[arc.before] == component[arc.after];
  });
  return forward;
}

}  // namespace Disjunctive
