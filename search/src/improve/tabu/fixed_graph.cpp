#include "improve/tabu/fixed_graph.hh"

#include <algorithm>

namespace Disjunctive::LocalSearch {
namespace {

constexpr int unset = -1;

int add_node(FixedGraph& graph, int duration) {
  graph.durations.push_back(duration);
  for (auto& side : graph.neighbours) side.push_back({unset, unset});
  return graph.size() - 1;
}

/// A node with a free `job` link on `side`: `node` itself, or a new fork next to it.
int open_link(FixedGraph& graph, int node, Side side) {
  const int taken = graph.neighbours[side][node].job;
  if (taken == unset) return node;
  const int fork = add_node(graph, 0);
  Neighbours& back = graph.neighbours[opposite(side)][taken];
  (back.job == node ? back.job : back.machine) = fork;
  graph.neighbours[side][fork].machine = taken;
  graph.neighbours[opposite(side)][fork].job = node;
  graph.neighbours[side][node].job = fork;
  return fork;
}

void add_arc(FixedGraph& graph, int before, int after) {
  const int from = open_link(graph, before, later);
  const int to = open_link(graph, after, earlier);
  graph.neighbours[later][from].job = to;
  graph.neighbours[earlier][to].job = from;
}

/// Follows the chain from `task` over a few nodes, up to the first that has a machine or forks.
int detour_of(const FixedGraph& graph, int task, Side side) {
  constexpr int max_steps = 64;
  Time length = 0;
  int node = graph.neighbours[side][task].job;
  for (int step = 0; step < max_steps && node != unset; ++step) {
    if (graph.machines[node] == graph.machines[task]) break;
    length += graph.durations[node];
    if (graph.machines[node] >= 0 || graph.neighbours[side][node].machine != unset) break;
    node = graph.neighbours[side][node].job;
  }
  return static_cast<int>(node == unset ? max_time : std::min(length, max_time));
}

}  // namespace

FixedGraph::FixedGraph(const ShopProblem& problem) : durations(problem.durations) {
  const int tasks = problem.size();
  for (auto& side : neighbours) side.assign(tasks, {unset, unset});
  for (const auto& [before, after, lag] : problem.precedences) {
    const int last = lag > 0 ? add_node(*this, lag) : before;
    if (lag > 0) add_arc(*this, before, last);
    add_arc(*this, last, after);
  }
  for (int task = 0; task < std::ssize(problem.releases); ++task) {
    if (problem.releases[task] > 0) add_arc(*this, add_node(*this, problem.releases[task]), task);
  }
  for (int task = 0; task < std::ssize(problem.deliveries); ++task) {
    const int delivery = problem.deliveries[task];
    if (delivery > 0) add_arc(*this, task, add_node(*this, delivery));
  }
  machines.assign(size(), -1);
  for (int machine = 0; machine < std::ssize(problem.resources); ++machine) {
    for (const int task : problem.resources[machine]) machines[task] = machine;
  }
  for (int node = 0; node < size(); ++node) {
    if (neighbours[later][node].job == unset) sinks.push_back(node);
  }
  for (const Side side : {earlier, later}) {
    for (int task = 0; task < tasks; ++task) detours[side].push_back(detour_of(*this, task, side));
    for (Neighbours& pair : neighbours[side]) {
      if (pair.job == unset) pair.job = size();
      if (pair.machine == unset) pair.machine = size();
    }
  }
}

}  // namespace Disjunctive::LocalSearch
