#include "shop/job_grid.hh"

#include <algorithm>
#include <limits>

#include "shop/shop_graph.hh"

namespace Disjunctive {
namespace {

/// As a distance, it leaves any bound below zero.
constexpr std::int16_t unrelated = std::numeric_limits<std::int16_t>::min();

/// Each job's tasks in order, where a job is a position on the machines. Empty unless each such job
/// is one chain of all its tasks, and is tied to nothing else but the makespan.
std::vector<std::vector<int>> chains_of(const ShopGraph& graph, int jobs, int machines) {
  const int makespan = graph.problem.size();
  std::vector<std::vector<int>> chains(jobs);
  for (int task = 0; task < makespan; ++task) {
    if (graph.resources[task].size() != 1) return {};
  }
  for (int task = 0; task < makespan; ++task) {
    if (!graph.arcs[2 * task + 1].empty()) continue;
    const int job = graph.positions[task][0];
    for (int next = task; next != makespan; next = graph.arcs[2 * next][0].target / 2) {
      const auto arcs = graph.arcs[2 * next];
      if (arcs.size() != 1 || arcs[0].gap < graph.durations[next] ||
          graph.positions[next][0] != job || graph.arcs[2 * next + 1].size() > 1) {
        return {};
      }
      chains[job].push_back(next);
    }
    if (std::ssize(chains[job]) != machines) return {};
  }
  return chains;
}

}  // namespace

JobGrid::JobGrid(const ShopGraph& graph) {
  const std::vector<std::vector<int>>& resources = graph.problem.resources;
  if (resources.empty() || graph.has_cycle || graph.orders_begin.back() > 0) return;
  machines = static_cast<int>(resources.size());
  jobs = static_cast<int>(resources[0].size());
  const auto is_full = [&](const std::vector<int>& tasks) { return std::ssize(tasks) == jobs; };
  if (jobs > max_jobs || machines > max_machines || !std::ranges::all_of(resources, is_full))
    return;
  const std::vector<std::vector<int>> chains = chains_of(graph, jobs, machines);
  if (chains.empty()) return;

  latest_end =
      graph.earliest + std::numeric_limits<std::int16_t>::max() - 1 - std::ranges::max(graph.work);
  blocks = (2 * jobs + block_lanes - 1) / block_lanes;
  const int stride = blocks * block_lanes;
  durations.resize(machines * stride);
  distances.assign(machines * machines * stride, unrelated);
  const auto put = [&](auto& rows, int row, int lane, Time value) {
    // A job that is too long for the lanes is refuted before the grid sees it.
    rows[row * stride + lane] = static_cast<std::int16_t>(value);
  };
  for (int job = 0; job < jobs; ++job) {
    const std::vector<int>& chain = chains[job];
    last_tasks.push_back(chain.back());
    for (int first = 0; first < machines; ++first) {
      const int from = graph.resources[chain[first]][0];
      const Time length = graph.durations[chain[first]];
      for (const int side : {0, 1}) put(durations, from, 2 * job + side, length);
      Time distance = 0;
      for (int second = first; second < machines; ++second) {
        const int to = graph.resources[chain[second]][0];
        put(distances, from * machines + to, 2 * job, distance);
        put(distances, to * machines + from, 2 * job + 1,
            distance - length + graph.durations[chain[second]]);
        distance += graph.arcs[2 * chain[second]][0].gap;
      }
    }
  }
}

}  // namespace Disjunctive
