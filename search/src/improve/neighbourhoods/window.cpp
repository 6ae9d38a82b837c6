#include "improve/neighbourhoods/window.hh"

#include <algorithm>

namespace Disjunctive::LocalSearch {
namespace {

constexpr int outside = -1;

/// The tasks whose starts, in the earliest or the latest schedule, lie in a random range. No path
/// leaves such a set and comes back.
std::vector<int> choose_tasks(const ShopProblem& whole, const Sequencing& sequencing, int size,
                              Random& random) {
  const int count = whole.size();
  const Time* const reach = sequencing.reach(random.below(2) == 0 ? earlier : later);
  const Time halves = random.below(3);  // measure at the start, the middle or the end
  const auto time_of = [&](int task) { return 2 * reach[task] - halves * whole.durations[task]; };
  std::vector<Time> times(count);
  for (int task = 0; task < count; ++task) times[task] = time_of(task);
  size = std::min(size, count);
  // Drawn with an overhang, or the two ends would hardly ever be inside.
  const int first = std::clamp(random.below(count - size / 2) - size / 4, 0, count - size);
  std::nth_element(times.begin(), times.begin() + first, times.end());
  const Time from = times[first];
  std::nth_element(times.begin() + first, times.begin() + first + size - 1, times.end());
  const Time to = times[first + size - 1];
  std::vector<int> tasks;
  for (int task = 0; task < count; ++task) {
    if (const Time time = time_of(task); time >= from && time <= to) tasks.push_back(task);
  }
  return tasks;
}

void raise(int& bound, Time value) {
  bound = std::max(bound, static_cast<int>(value));
}

}  // namespace

void drop_implied_bounds(ShopProblem& problem) {
  const std::vector<int> releases = problem.releases;
  const std::vector<int> deliveries = problem.deliveries;
  for (const auto& [before, after, lag] : problem.precedences) {
    const Time head = Time{releases[before]} + problem.durations[before] + lag;
    const Time tail = Time{deliveries[after]} + problem.durations[after] + lag;
    if (head >= releases[after]) problem.releases[after] = 0;
    if (tail >= deliveries[before]) problem.deliveries[before] = 0;
  }
}

Window cut_window(const ShopProblem& whole, const Sequencing& sequencing, int size,
                  Random& random) {
  const Time* const ends = sequencing.reach(earlier);
  const Time* const tails = sequencing.reach(later);
  Window window{{}, choose_tasks(whole, sequencing, size, random), {}};
  ShopProblem& part = window.problem;
  std::vector<int> number(sequencing.none() + 1, outside);
  for (const int task : window.tasks) {
    number[task] = part.size();
    part.durations.push_back(whole.durations[task]);
    part.releases.push_back(whole.releases.empty() ? 0 : whole.releases[task]);
    part.deliveries.push_back(whole.delivery(task));
    window.starts.push_back(ends[task] - whole.durations[task]);
  }
  for (const auto& [before, after, lag] : whole.precedences) {
    if (number[before] != outside && number[after] != outside) {
      part.precedences.push_back({number[before], number[after], lag});
    } else if (number[after] != outside) {
      raise(part.releases[number[after]], ends[before] + lag);
    } else if (number[before] != outside) {
      raise(part.deliveries[number[before]], tails[after] + lag);
    }
  }
  for (const int first : window.tasks) {
    const int previous = sequencing.neighbours(earlier)[first].machine;
    if (sequencing.graph().machines[first] < 0 || number[previous] != outside) continue;
    std::vector<int>& line = part.resources.emplace_back();
    int next = first;
    for (; number[next] != outside; next = sequencing.neighbours(later)[next].machine) {
      line.push_back(number[next]);
    }
    for (const int task : line) {
      raise(part.releases[task], ends[previous]);
      raise(part.deliveries[task], tails[next]);
    }
  }
  drop_implied_bounds(part);
  return window;
}

void paste_window(const Window& window, std::span<const Time> starts, Ranks& ranks) {
  const Ranks inner = ranks_of(window.problem, starts);
  for (const auto& line : window.problem.resources) {
    const int offset = ranks[window.tasks[line.front()]];
    for (const int task : line) ranks[window.tasks[task]] = offset + inner[task];
  }
}

}  // namespace Disjunctive::LocalSearch
