#include "support/general_problems.hh"

#include <algorithm>
#include <optional>

#include "support/setups.hh"

namespace Disjunctive::Testing {
namespace {

/// What the `runs` of an assignment make of the tasks.
struct RunningTasks {
  std::vector<bool> present;
  std::vector<int> durations;
  std::vector<std::vector<int>> resources;  ///< present tasks only
};

/// Nothing if a task runs in a wrong number of modes.
std::optional<RunningTasks> running_tasks(const ShopProblem& problem,
                                          const std::vector<bool>& runs) {
  RunningTasks tasks{std::vector(problem.size(), true), problem.durations, problem.resources};
  for (std::size_t i = 0; i < problem.optional.size(); ++i) {
    tasks.present[problem.optional[i]] = runs.at(problem.modes.size() + i);
  }
  std::vector<int> modes_run(problem.size());
  for (std::size_t i = 0; i < problem.modes.size(); ++i) {
    if (!runs.at(i)) continue;
    const auto [task, resource, duration] = problem.modes[i];
    ++modes_run[task];
    tasks.durations[task] = duration;
    tasks.resources.at(resource).push_back(task);
  }
  for (const Mode& mode : problem.modes) {
    if (modes_run[mode.task] != (tasks.present[mode.task] ? 1 : 0)) return std::nullopt;
  }
  for (std::vector<int>& resource : tasks.resources) {
    std::erase_if(resource, [&](int task) { return !tasks.present[task]; });
  }
  return tasks;
}

/// All but the setups: what concerns `task` alone, or together with a task of a lower number.
bool task_fits(const ShopProblem& problem, const RunningTasks& tasks,
               const std::vector<Time>& starts, Time makespan, int task) {
  if (!tasks.present[task]) return true;
  const auto end = [&](int any) { return starts[any] + tasks.durations[any]; };
  const auto overlaps = [&](Time from, Time to) { return starts[task] < to && from < end(task); };
  const auto concerns = [&](int first, int second) {
    return std::max(first, second) == task && tasks.present[first] && tasks.present[second];
  };
  if (!problem.releases.empty() && starts[task] < problem.releases[task]) return false;
  if (!problem.latest_starts.empty() && starts[task] > problem.latest_starts[task]) return false;
  if (!problem.deadlines.empty() && end(task) > problem.deadlines[task]) return false;
  if (end(task) + (problem.deliveries.empty() ? 0 : problem.deliveries[task]) > makespan) {
    return false;
  }
  for (const auto& [before, after, lag] : problem.precedences) {
    if (concerns(before, after) && starts[after] < end(before) + lag) return false;
  }
  for (const auto& [before, after, most] : problem.max_waits) {
    if (concerns(before, after) && starts[after] > end(before) + most) return false;
  }
  for (int resource = 0; resource < std::ssize(tasks.resources); ++resource) {
    const std::vector<int>& users = tasks.resources[resource];
    if (std::find(users.begin(), users.end(), task) == users.end()) continue;
    for (const int other : users) {
      if (other < task && overlaps(starts[other], end(other))) return false;
    }
    for (const Downtime& down : problem.downtime) {
      const bool applies = down.resource == resource && down.start < down.end;
      if (applies && overlaps(down.start, down.end)) return false;
    }
  }
  return true;
}

bool setups_fit(const ShopProblem& problem, const RunningTasks& tasks,
                const std::vector<Time>& starts) {
  if (problem.families.empty()) return true;
  for (int resource = 0; resource < std::ssize(tasks.resources); ++resource) {
    const std::vector<Setup> setups = setups_on(problem, resource);
    for (const int task : tasks.resources[resource]) {
      std::optional<int> last;
      for (const int other : tasks.resources[resource]) {
        if (starts[other] < starts[task] && (!last || starts[other] > starts[*last])) last = other;
      }
      const int to = problem.families[task];
      const int gap = last ? setup_time(setups, resource, problem.families[*last], to)
                           : listed_setup_time(setups, resource, Setup::initial, to);
      const Time free = last ? starts[*last] + tasks.durations[*last] : 0;
      if (gap > 0 && starts[task] < free + gap) return false;
    }
  }
  return true;
}

struct AllStarts {
  const ShopProblem& problem;
  const RunningTasks& tasks;
  Time earliest;
  Time max_makespan;
  const std::function<void(const Assignment&)>& visit;
  Assignment& assignment;

  void extend(int task, Time makespan) {
    if (task == problem.size()) {
      assignment.makespan = makespan;
      if (setups_fit(problem, tasks, assignment.starts)) visit(assignment);
      return;
    }
    for (Time start = earliest; start <= max_makespan; ++start) {
      assignment.starts[task] = start;
      if (!task_fits(problem, tasks, assignment.starts, max_makespan, task)) continue;
      const Time end = start + tasks.durations[task] + problem.delivery(task);
      extend(task + 1, tasks.present[task] ? std::max(makespan, end) : makespan);
    }
  }
};

template <class Item>
void draw_order(Draw& draw, std::vector<Item>& items) {
  for (int i = 1; i < std::ssize(items); ++i) std::swap(items[i], items[draw.between(0, i)]);
}

/// Returns which resources have setups.
std::vector<bool> draw_setups(Draw& draw, ShopProblem& problem) {
  const int families = draw.between(1, 3);
  for (int task = 0; task < problem.size(); ++task) {
    problem.families.push_back(draw.one_in(6) ? no_family : draw.between(0, families - 1));
  }
  const bool common = !draw.one_in(3);
  if (common) add_random_setups(draw, Setup::everywhere, families, 4, problem.setups);
  std::vector<bool> with_setups(problem.resources.size(), common);
  if (common && draw.one_in(3)) {
    for (int resource = 0; resource < std::ssize(with_setups); ++resource) {
      with_setups[resource] = resource == 0 || draw.one_in(2);
      if (with_setups[resource]) problem.setup_resources.push_back(resource);
    }
  }
  for (int resource = 0; resource < std::ssize(with_setups); ++resource) {
    if (common ? !draw.one_in(3) : draw.one_in(3)) continue;
    add_random_setups(draw, resource, families, 4, problem.setups);
    with_setups[resource] = true;
  }
  if (problem.setups.empty()) problem.families.clear();
  return with_setups;
}

void draw_resources(Draw& draw, ShopProblem& problem, bool choices,
                    const std::vector<bool>& with_setups) {
  for (int task = 0; task < problem.size(); ++task) {
    const bool chooses = choices && !draw.one_in(3);
    bool lasts = problem.durations[task] > 0;
    for (int resource = 0; resource < std::ssize(with_setups); ++resource) {
      if (chooses && !draw.one_in(4)) {
        problem.modes.push_back({task, resource, draw.between(1, 3)});
        lasts = true;
      } else if ((lasts || !with_setups[resource]) && !draw.one_in(3)) {
        problem.resources[resource].push_back(task);
      }
    }
  }
  for (std::vector<int>& resource : problem.resources) draw_order(draw, resource);
  if (draw.one_in(2)) draw_order(draw, problem.modes);
}

void draw_lags(Draw& draw, ShopProblem& problem, bool waits) {
  const int tasks = problem.size();
  for (int count = tasks > 1 ? draw.between(0, tasks - 1) : 0; count > 0; --count) {
    const int first = draw.between(0, tasks - 2);
    const int second = draw.between(first + 1, tasks - 1);
    if (draw.one_in(5)) {
      problem.precedences.push_back({second, first, -draw.between(0, 10)});
      continue;
    }
    const int lag = draw.one_in(2) ? 0 : draw.between(-3, 2);
    const bool limited = waits && !draw.one_in(4);
    if (limited) problem.max_waits.push_back({first, second, std::max(0, draw.between(-1, 3))});
    if (!limited || !draw.one_in(4)) problem.precedences.push_back({first, second, lag});
  }
}

}  // namespace

ShopProblem random_general_problem(Draw& draw, int max_tasks) {
  const int odds = draw.between(2, 4);
  const auto feature = [&] { return draw.one_in(odds); };
  const int tasks = draw.between(draw.one_in(8) ? 1 : (max_tasks + 2) / 2, max_tasks);
  const auto for_each_task = [&](int low, int high) {
    std::vector<int> values(tasks);
    for (int& value : values) value = draw.between(low, high);
    return values;
  };
  ShopProblem problem;
  problem.durations = for_each_task(feature() ? 0 : 1, 3);
  const int resources = draw.between(1, 3);
  problem.resources.resize(resources);
  const auto with_setups = feature() ? draw_setups(draw, problem) : std::vector(resources, false);
  draw_resources(draw, problem, feature(), with_setups);
  draw_lags(draw, problem, feature());
  if (feature()) problem.releases = for_each_task(-1, 3);
  if (feature()) problem.deliveries = for_each_task(0, 2);
  if (feature()) problem.deadlines = for_each_task(3, 3 * tasks + 3);
  if (feature()) problem.latest_starts = for_each_task(1, 3 * tasks + 3);
  for (int count = feature() ? draw.between(1, 3) : 0; count > 0; --count) {
    const int start = draw.between(0, 2 * tasks);
    problem.downtime.push_back({draw.between(0, resources - 1), start, start + draw.between(1, 3)});
  }
  for (int task = feature() ? 0 : tasks; task < tasks; ++task) {
    if (draw.one_in(2)) problem.optional.push_back(task);
  }
  draw_order(draw, problem.optional);
  return problem;
}

bool satisfies(const ShopProblem& problem, const Assignment& assignment) {
  const std::optional<RunningTasks> tasks = running_tasks(problem, assignment.runs);
  if (!tasks) return false;
  for (int task = 0; task < problem.size(); ++task) {
    if (!task_fits(problem, *tasks, assignment.starts, assignment.makespan, task)) return false;
  }
  return setups_fit(problem, *tasks, assignment.starts);
}

void for_each_assignment(const ShopProblem& problem, Time earliest, Time max_makespan,
                         const std::function<void(const Assignment&)>& visit) {
  if (earliest > max_makespan) return;
  Assignment assignment{std::vector<Time>(problem.size()),
                        std::vector<bool>(problem.modes.size() + problem.optional.size())};
  std::vector<bool>& runs = assignment.runs;
  while (true) {
    if (const std::optional<RunningTasks> tasks = running_tasks(problem, runs)) {
      AllStarts{problem, *tasks, earliest, max_makespan, visit, assignment}.extend(0, earliest);
    }
    // Counts in binary.
    const auto digit = std::find(runs.begin(), runs.end(), false);
    if (digit == runs.end()) return;
    *digit = true;
    std::fill(runs.begin(), digit, false);
  }
}

}  // namespace Disjunctive::Testing
