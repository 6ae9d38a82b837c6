#include <disjunctive/list_schedule.hh>

#include <disjunctive/adjacency.hh>

#include <algorithm>
#include <functional>
#include <queue>
#include <stdexcept>

namespace Disjunctive {
namespace {

/// Visits the tasks in an order that respects the precedences, tracking when each may start.
class Frontier {
 public:
  explicit Frontier(const ShopProblem& problem)
      : problem_(problem), waiting_(problem.size()), earliest_(problem.size()) {
    std::vector<std::pair<int, Precedence>> arcs;
    arcs.reserve(problem.precedences.size());
    for (const Precedence& arc : problem.precedences) {
      arcs.emplace_back(arc.before, arc);
      ++waiting_[arc.after];
    }
    successors_ = {problem.size(), arcs};
    std::copy(problem.releases.begin(), problem.releases.end(), earliest_.begin());
  }

  [[nodiscard]] bool ready(int task) const { return waiting_[task] == 0; }
  [[nodiscard]] Time earliest(int task) const { return earliest_[task]; }
  [[nodiscard]] std::span<const Precedence> successors(int task) const { return successors_[task]; }

  /// Starts `task` at `time`, and calls `on_ready` for each task that waited only for it.
  template <class OnReady>
  void start(int task, Time time, OnReady on_ready) {
    ++started_;
    earliest_[task] = time;
    for (const Precedence& arc : successors_[task]) {
      earliest_[arc.after] =
          std::max(earliest_[arc.after], time + problem_.durations[task] + arc.lag);
      if (--waiting_[arc.after] == 0) on_ready(arc.after);
    }
  }

  [[nodiscard]] std::vector<Time> take_starts() {
    if (started_ < problem_.size()) throw std::invalid_argument("the precedences form a cycle");
    return std::move(earliest_);
  }

 private:
  const ShopProblem& problem_;
  Adjacency<Precedence> successors_;
  std::vector<int> waiting_;
  std::vector<Time> earliest_;
  int started_ = 0;
};

}  // namespace

HeadsAndTails heads_and_tails(const ShopProblem& problem) {
  Frontier frontier(problem);
  std::vector<int> order;
  for (int task = 0; task < problem.size(); ++task) {
    if (frontier.ready(task)) order.push_back(task);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    const int task = order[next];
    frontier.start(task, frontier.earliest(task), [&](int ready) { order.push_back(ready); });
  }
  HeadsAndTails result{frontier.take_starts(), std::vector<Time>(problem.size())};
  for (auto task = order.rbegin(); task != order.rend(); ++task) {
    Time tail = problem.delivery(*task);
    for (const Precedence& arc : frontier.successors(*task)) {
      tail = std::max(tail, result.tails[arc.after] + problem.durations[arc.after] + arc.lag);
    }
    result.tails[*task] = tail;
  }
  return result;
}

std::vector<Time> list_schedule(const ShopProblem& problem, std::span<const Time> priority) {
  const int tasks = problem.size();
  std::vector<int> resource_of(tasks, -1);
  for (int resource = 0; resource < std::ssize(problem.resources); ++resource) {
    for (const int task : problem.resources[resource]) resource_of[task] = resource;
  }
  // Event e < tasks is the arrival of a task, and tasks + r is resource r looking for work. So a
  // resource sees all the arrivals of an instant before it chooses.
  using Entry = std::pair<Time, int>;
  using MinHeap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;
  MinHeap events;
  std::vector<MinHeap> queues(problem.resources.size());
  std::vector<bool> will_look(problem.resources.size());
  Frontier frontier(problem);
  const auto arrive = [&](int task) { events.emplace(frontier.earliest(task), task); };
  for (int task = 0; task < tasks; ++task) {
    if (frontier.ready(task)) arrive(task);
  }
  while (!events.empty()) {
    const auto [now, event] = events.top();
    events.pop();
    if (event >= tasks) {
      MinHeap& queue = queues[event - tasks];
      will_look[event - tasks] = !queue.empty();
      if (queue.empty()) continue;
      const int task = queue.top().second;
      queue.pop();
      frontier.start(task, now, arrive);
      events.emplace(now + problem.durations[task], event);
    } else if (const int resource = resource_of[event]; resource < 0) {
      frontier.start(event, now, arrive);
    } else {
      queues[resource].emplace(-priority[event], event);
      if (!will_look[resource]) events.emplace(now, tasks + resource);
      will_look[resource] = true;
    }
  }
  return frontier.take_starts();
}

Time makespan_of(const ShopProblem& problem, std::span<const Time> starts) {
  Time makespan = 0;
  for (int task = 0; task < problem.size(); ++task) {
    makespan = std::max(makespan, starts[task] + problem.durations[task] + problem.delivery(task));
  }
  return makespan;
}

}  // namespace Disjunctive
