#include "shop/shop_graph.hh"

#include <disjunctive/one_machine/filter.hh>

#include <limits>
#include <stdexcept>
#include <string>

#include "shop/shop_fault.hh"

namespace Disjunctive {
namespace {

/// Each task's place in a topological order. Where a cycle leaves no choice, `has_cycle` is set
/// and the lowest-numbered task goes next.
std::vector<int> topological_places(const ShopProblem& problem, bool& has_cycle) {
  std::vector<std::pair<int, int>> pairs;
  std::vector<int> waiting(problem.size());
  for (const Precedence& arc : problem.precedences) {
    pairs.emplace_back(arc.before, arc.after);
    ++waiting[arc.after];
  }
  const Adjacency<int> successors(problem.size(), pairs);
  std::vector<int> places(problem.size(), -1);
  std::vector<int> ready;
  int placed = 0;
  for (const bool forced : {false, true}) {
    for (int first = 0; first < problem.size(); ++first) {
      if (places[first] >= 0 || (waiting[first] > 0 && !forced)) continue;
      has_cycle |= forced;
      for (ready.push_back(first); !ready.empty();) {
        const int task = ready.back();
        ready.pop_back();
        places[task] = placed++;
        for (const int next : successors[task]) {
          if (--waiting[next] == 0 && places[next] < 0) ready.push_back(next);
        }
      }
    }
  }
  return places;
}

/// The precedences, and one to the makespan from each task whose delivery no successor implies.
std::vector<Precedence> with_makespan(const ShopProblem& problem, const std::vector<int>& places) {
  std::vector<bool> implied(problem.size());
  for (const auto& [before, after, lag] : problem.precedences) {
    if (places[before] < places[after] &&
        Time{lag} + problem.durations[after] + problem.delivery(after) >=
            problem.delivery(before)) {
      implied[before] = true;
    }
  }
  std::vector<Precedence> all = problem.precedences;
  for (int task = 0; task < problem.size(); ++task) {
    if (!implied[task]) all.push_back({task, problem.size(), problem.delivery(task)});
  }
  return all;
}

}  // namespace

ShopGraph::ShopGraph(ShopProblem shop, const ShopOptions& chosen, Time earliest_start)
    : problem(std::move(shop)), options(chosen), earliest(earliest_start) {
  if (const auto fault = find_fault(problem)) throw std::invalid_argument(fault->message);
  options.rules.disjunctions = true;
  durations = problem.durations;
  durations.push_back(0);
  const int nodes = problem.size() + 1;

  std::vector<int> places = topological_places(problem, has_cycle);
  std::vector<std::pair<int, Arc>> all_arcs;
  for (const auto& [before, after, lag] : with_makespan(problem, places)) {
    all_arcs.emplace_back(2 * before, Arc{2 * after, Time{durations[before]} + lag});
    all_arcs.emplace_back(2 * after + 1, Arc{2 * before + 1, Time{durations[after]} + lag});
  }
  arcs = {2 * nodes, all_arcs};
  places.push_back(problem.size());
  for (const int place : places) rank.insert(rank.end(), {place, 2 * nodes - 1 - place});

  std::vector<std::pair<int, int>> task_resources;
  std::vector<std::pair<int, int>> task_positions;
  const int resource_count = static_cast<int>(problem.resources.size());
  work.resize(resource_count);
  for (int resource = 0; resource < resource_count; ++resource) {
    int position = 0;
    for (const int task : problem.resources[resource]) {
      task_resources.emplace_back(task, resource);
      task_positions.emplace_back(task, position++);
      work[resource] += durations[task];
    }
    const bool sorted = OneMachine::filter_sorts(position, options.algorithm);
    orders_begin.push_back(orders_begin.back() + (sorted ? OneMachine::orders_size(position) : 0));
  }
  resources = {nodes, task_resources};
  positions = {nodes, task_positions};

  links.reserve(2 * nodes);
  for (int bound = 0; bound < 2 * nodes; ++bound) {
    const auto out = arcs[bound];
    const auto own = resources[bound / 2];
    const Arc first = out.empty() ? Arc{bound, std::numeric_limits<Time>::min() / 2} : out[0];
    links.push_back({first.gap, first.target, durations[bound / 2],
                     own.empty() ? resource_count : own[0], out.size() > 1 || own.size() > 1});
  }
}

}  // namespace Disjunctive
