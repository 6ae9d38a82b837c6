#include "improve/general/task_graph.hh"

#include <algorithm>
#include <tuple>

namespace Disjunctive::LocalSearch {
namespace {

Adjacency<Downtime> joined_downtime(const ShopProblem& problem) {
  std::vector<Downtime> sorted = problem.downtime;
  std::ranges::sort(sorted, {},
                    [](const Downtime& down) { return std::tie(down.resource, down.start); });
  std::vector<std::pair<int, Downtime>> entries;
  for (const Downtime& down : sorted) {
    if (!entries.empty() && entries.back().first == down.resource &&
        down.start < entries.back().second.end) {
      entries.back().second.end = std::max(entries.back().second.end, down.end);
    } else if (down.start < down.end) {
      entries.emplace_back(down.resource, down);
    }
  }
  return {static_cast<int>(problem.resources.size()), entries};
}

}  // namespace

TaskGraph::TaskGraph(const ShopProblem& shop, const Cost& objective)
    : problem(shop), cost(objective), setups(shop), downtime(joined_downtime(shop)) {
  std::vector<std::pair<int, Option>> all_options;
  std::vector<bool> has_option(size());
  for (const auto& [task, resource, duration] : problem.modes) {
    all_options.emplace_back(
        task, Option{resource, duration, size() + 1 + static_cast<int>(all_options.size())});
    has_option[task] = true;
  }
  std::vector<std::pair<int, int>> all_further;
  const auto add_use = [&](int task, int resource) {
    if (!has_option[task]) {
      all_options.emplace_back(task, Option{resource, problem.durations[task], task});
    } else if (resource >= 0) {
      all_further.emplace_back(task, resource);
    }
    has_option[task] = true;
  };
  for (int resource = 0; resource < std::ssize(problem.resources); ++resource) {
    for (const int task : problem.resources[resource]) add_use(task, resource);
  }
  for (int task = 0; task < size(); ++task) add_use(task, -1);
  options = {size(), all_options};
  further = {size(), all_further};

  for (const Side side : {earlier, later}) {
    std::vector<std::pair<int, Arc>> entries;
    for (const auto& [before, after, lag] : problem.precedences) {
      entries.emplace_back(side == earlier ? after : before,
                           Arc{side == earlier ? before : after, lag});
    }
    arcs[side] = {size(), entries};
  }

  double work = 1;
  for (int task = 0; task < size(); ++task) {
    max_uses = std::max(max_uses, 1 + static_cast<int>(further[task].size()));
    const int least = std::ranges::min(options[task], {}, &Option::duration).duration;
    work += least;
    margins[earlier].push_back(problem.releases.empty() ? 0 : std::max(0, problem.releases[task]));
    const bool ends = cost.kind == Cost::Kind::makespan &&
                      (arcs[later][task].empty() || problem.delivery(task) > 0);
    margins[later].push_back(ends ? problem.delivery(task) : no_tail);
    Time deadline = problem.deadlines.empty() ? max_time : problem.deadlines[task];
    if (!problem.latest_starts.empty()) {
      deadline = std::min(deadline, Time{problem.latest_starts[task]} + least);
    }
    if (deadline < max_time) deadlines.push_back({task, deadline});
  }
  mean_duration = work / std::max(1, size());
  for (const Cost::Term& term : cost.terms) {
    margins[later][term.task] = std::max(margins[later][term.task], -term.due);
  }
  for (int task = 0; task < size(); ++task) {
    if (margins[later][task] != no_tail) finals.push_back(task);
  }
}

Time TaskGraph::clear_of_downtime(int resource, Time start, int duration) const {
  const std::span<const Downtime> all = downtime[resource];
  auto down =
      std::ranges::upper_bound(all, start, {}, [](const Downtime& one) { return Time{one.end}; });
  for (; down != all.end() && down->start < start + duration; ++down) start = down->end;
  return start;
}

}  // namespace Disjunctive::LocalSearch
