#include "shop/shop_graph.hh"

#include <disjunctive/one_machine/filter.hh>

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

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
  std::vector<bool> optional(problem.size());
  for (const int task : problem.optional) optional[task] = true;
  for (const auto& [before, after, lag] : problem.precedences) {
    if (places[before] < places[after] && !optional[after] &&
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

ShopProblem well_formed(ShopProblem problem) {
  problem.validate();
  for (const Mode& mode : problem.modes) problem.durations[mode.task] = mode.duration;
  for (const Mode& mode : problem.modes) {
    problem.durations[mode.task] = std::min(problem.durations[mode.task], mode.duration);
  }
  return problem;
}

}  // namespace

ShopGraph::ShopGraph(ShopProblem shop, const ShopOptions& chosen, Time earliest_start)
    : problem(well_formed(std::move(shop))),
      options(chosen),
      earliest(earliest_start),
      is_general(problem.is_general()),
      durations(problem.durations),
      setups(problem) {
  options.rules.disjunctions = true;
  durations.push_back(0);
  if (is_general) {
    add_slots();
    add_setups();
    add_downtime();
    load_groups = find_load_groups(problem);
  }
  add_arcs();
  index_resources();
  if (is_general) return;
  add_links();
  grid = JobGrid(*this);
}

void ShopGraph::add_slots() {
  general_members = problem.resources;
  task_of.resize(durations.size());
  std::iota(task_of.begin(), task_of.end(), 0);
  std::vector<std::pair<int, int>> task_modes;
  for (const auto& [task, resource, duration] : problem.modes) {
    const int slot = static_cast<int>(durations.size());
    task_modes.emplace_back(task, slot);
    general_members[resource].push_back(slot);
    task_of.push_back(task);
    durations.push_back(duration);
  }
  modes = {static_cast<int>(durations.size() + problem.downtime.size()), task_modes};
}

void ShopGraph::add_setups() {
  setup_gaps.resize(general_members.size());
  for (int resource = 0; resource < std::ssize(general_members); ++resource) {
    if (!setups.on(resource)) continue;
    std::vector<SetupGaps::Member> on_it;
    for (const int slot : general_members[resource]) {
      on_it.push_back({task_of[slot], setups.key_of(task_of[slot]), durations[slot]});
    }
    if (!on_it.empty()) setup_gaps[resource] = {setups, resource, on_it, earliest};
  }
}

/// Downtime is a task that cannot move. Intervals that overlap are joined, unless that makes one
/// too long.
void ShopGraph::add_downtime() {
  std::vector<Downtime> sorted = problem.downtime;
  std::ranges::sort(sorted, {},
                    [](const Downtime& down) { return std::tie(down.resource, down.start); });
  for (Downtime down : sorted) {
    if (!downtime.empty() && downtime.back().resource == down.resource &&
        down.start < downtime.back().end) {
      Downtime& last = downtime.back();
      if (Time{down.end} - last.start <= max_time) last.end = std::max(last.end, down.end);
      down.start = last.end;
    }
    if (down.start < down.end) downtime.push_back(down);
  }
  for (const auto& [resource, start, end] : downtime) {
    general_members[resource].push_back(static_cast<int>(durations.size()));
    task_of.push_back(-1);
    durations.push_back(end - start);
  }
}

void ShopGraph::add_arcs() {
  const int nodes = problem.size() + 1;
  std::vector<int> places = topological_places(problem, has_cycle);
  const auto fixed_length = [&](int task) { return is_general ? 0 : Time{durations[task]}; };
  std::vector<std::pair<int, Arc>> all_arcs;
  for (const auto& [before, after, lag] : with_makespan(problem, places)) {
    all_arcs.emplace_back(2 * before, Arc{2 * after, fixed_length(before) + lag});
    all_arcs.emplace_back(2 * after + 1, Arc{2 * before + 1, fixed_length(after) + lag});
  }
  std::vector<std::pair<int, Arc>> all_waits;
  for (const auto& [before, after, most] : problem.max_waits) {
    auto& list = is_general ? all_waits : all_arcs;
    list.emplace_back(2 * after, Arc{2 * before, -fixed_length(before) - most});
    list.emplace_back(2 * before + 1, Arc{2 * after + 1, -fixed_length(after) - most});
    has_cycle = true;
  }
  arcs = {2 * nodes, all_arcs};
  if (is_general) waits = {2 * nodes, all_waits};
  places.push_back(problem.size());
  for (const int place : places) rank.insert(rank.end(), {place, 2 * nodes - 1 - place});
}

void ShopGraph::index_resources() {
  std::vector<std::pair<int, int>> slot_resources;
  std::vector<std::pair<int, int>> slot_positions;
  for (int resource = 0; resource < std::ssize(members()); ++resource) {
    int position = 0;
    for (const int slot : members()[resource]) {
      slot_resources.emplace_back(slot, resource);
      slot_positions.emplace_back(slot, position++);
    }
    const bool sorted = !is_general && OneMachine::filter_sorts(position, options.algorithm);
    orders_begin.push_back(orders_begin.back() + (sorted ? OneMachine::orders_size(position) : 0));
  }
  resources = {static_cast<int>(durations.size()), slot_resources};
  positions = {static_cast<int>(durations.size()), slot_positions};
}

void ShopGraph::add_links() {
  for (const std::vector<int>& tasks : problem.resources) {
    Time& sum = work.emplace_back();
    for (const int task : tasks) sum += durations[task];
  }
  const int resource_count = static_cast<int>(work.size());
  links.reserve(rank.size());
  for (int bound = 0; bound < std::ssize(rank); ++bound) {
    const auto out = arcs[bound];
    const auto own = resources[bound / 2];
    const Arc first = out.empty() ? Arc{bound, std::numeric_limits<Time>::min() / 2} : out[0];
    links.push_back({first.gap, first.target, durations[bound / 2],
                     own.empty() ? resource_count : own[0], out.size() > 1 || own.size() > 1});
  }
}

}  // namespace Disjunctive
