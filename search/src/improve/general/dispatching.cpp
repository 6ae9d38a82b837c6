#include "improve/general/dispatching.hh"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <queue>

namespace Disjunctive::LocalSearch {
namespace {

template <class Key>
using MinHeap =
    std::priority_queue<std::pair<Key, int>, std::vector<std::pair<Key, int>>, std::greater<>>;

/// A resource compares so many of the most urgent tasks in its queue, if they may be delayed.
constexpr std::size_t max_compared = 24;
/// A unit of delay outweighs this much urgency.
constexpr double delay_weight = 50;

std::vector<int> predecessor_counts(const TaskGraph& graph) {
  std::vector<int> counts(graph.size());
  for (int task = 0; task < graph.size(); ++task)
    counts[task] = static_cast<int>(graph.arcs[earlier][task].size());
  return counts;
}

/// About the time by which each task should start. In a sum, heavy and short jobs come sooner.
std::vector<double> urgencies(const TaskGraph& graph, Random* random) {
  const auto noise = [&](double size) {
    return random ? size * graph.mean_duration * random->fraction() : 0;
  };
  std::vector<double> due(graph.size(), 4.0 * max_time);
  for (const int task : graph.finals)
    due[task] = static_cast<double>(-graph.margins[later][task]) + noise(8);
  const bool sums = graph.cost.kind == Cost::Kind::sum;
  const double job_length =
      graph.mean_duration * graph.size() / std::max(1.0, static_cast<double>(graph.finals.size()));
  if (sums) {
    for (const Cost::Term& term : graph.cost.terms)
      due[term.task] -= job_length * std::log2(term.weight);
  }
  // Deadlines come before all else.
  for (const auto& [task, end] : graph.deadlines)
    due[task] = static_cast<double>(end - 4 * max_time);
  const std::vector<int> order = order_by(graph, std::vector<double>(graph.size()));
  for (auto task = order.rbegin(); task != order.rend(); ++task) {
    for (const auto& [next, lag] : graph.arcs[later][*task])
      due[*task] = std::min(due[*task], due[next] - lag);
    due[*task] -= (sums ? -0.5 : 1) * graph.problem.durations[*task];
  }
  for (double& time : due) time += noise(2);
  return due;
}

class Simulation {
 public:
  Simulation(const TaskGraph& graph, Random* random)
      : graph_(graph),
        urgency_(urgencies(graph, random)),
        work_weight_(random ? std::exp2(5 * random->fraction()) - 1 : 2),
        waiting_(predecessor_counts(graph)),
        ready_(graph.margins[earlier]),
        resources_(graph.problem.resources.size()),
        list_{{}, std::vector<int>(graph.size())} {}

  /// Event e < size is the arrival of a task, and size + r is resource r looking for work.
  TaskList run() && {
    for (int task = 0; task < graph_.size(); ++task) {
      if (waiting_[task] == 0) events_.emplace(ready_[task], task);
    }
    while (!events_.empty()) {
      const auto [now, event] = events_.top();
      events_.pop();
      event < graph_.size() ? arrive(event, now) : serve(event - graph_.size());
    }
    return std::move(list_);
  }

 private:
  struct Resource {
    MinHeap<double> queue;
    Time free = 0;
    Time promised = 0;  ///< the end of all that has joined the queue
    int last = SetupTimes::nothing;
    int last_promised = SetupTimes::nothing;
    bool will_look = false;
  };

  void arrive(int task, Time now) {
    const std::span<const TaskGraph::Option> options = graph_.options[task];
    if (options.front().resource < 0) return start(task, now);
    const auto end_on = [&](const TaskGraph::Option& option) {
      const Resource& own = resources_[option.resource];
      return std::max(now, own.promised +
                               graph_.setups.between(option.resource, own.last_promised, task)) +
             option.duration;
    };
    const auto best = std::ranges::min_element(options, {}, [&](const TaskGraph::Option& option) {
      return static_cast<double>(end_on(option)) + work_weight_ * option.duration;
    });
    list_.options[task] = static_cast<int>(best - options.begin());
    Resource& own = resources_[best->resource];
    own.promised = end_on(*best);
    own.last_promised = task;
    own.queue.emplace(urgency_[task], task);
    if (!std::exchange(own.will_look, true)) events_.emplace(now, graph_.size() + best->resource);
  }

  [[nodiscard]] Time earliest_start(int task, int resource) const {
    const auto after_last = [&](int held) {
      return resources_[held].free + graph_.setups.between(held, resources_[held].last, task);
    };
    Time time = std::max(ready_[task], after_last(resource));
    for (const int held : graph_.further[task]) time = std::max(time, after_last(held));
    return graph_.clear_of_downtime(resource, time,
                                    graph_.options[task][list_.options[task]].duration);
  }

  void serve(int resource) {
    Resource& own = resources_[resource];
    own.will_look = !own.queue.empty();
    if (!own.will_look) return;
    const bool may_delay = graph_.max_uses > 1 || graph_.setups.on(resource);
    compared_.clear();
    for (; !own.queue.empty() && compared_.size() < (may_delay ? max_compared : 1);
         own.queue.pop()) {
      compared_.push_back(own.queue.top().second);
    }
    const int chosen = std::ranges::min(compared_, {}, [&](int task) {
      return urgency_[task] + delay_weight * static_cast<double>(earliest_start(task, resource));
    });
    for (const int task : compared_) {
      if (task != chosen) own.queue.emplace(urgency_[task], task);
    }
    start(chosen, earliest_start(chosen, resource));
    events_.emplace(own.free, graph_.size() + resource);
  }

  void start(int task, Time time) {
    const TaskGraph::Option& option = graph_.options[task][list_.options[task]];
    const Time end = time + option.duration;
    const auto hold = [&](int resource) {
      resources_[resource].free = end;
      resources_[resource].last = task;
      if (resources_[resource].queue.empty()) resources_[resource].promised = end;
    };
    if (option.resource >= 0) hold(option.resource);
    std::ranges::for_each(graph_.further[task], hold);
    list_.order.push_back(task);
    for (const auto& [next, lag] : graph_.arcs[later][task]) {
      ready_[next] = std::max(ready_[next], end + lag);
      if (--waiting_[next] == 0) events_.emplace(ready_[next], next);
    }
  }

  const TaskGraph& graph_;
  std::vector<double> urgency_;
  double work_weight_;
  std::vector<int> waiting_;
  std::vector<Time> ready_;
  std::vector<Resource> resources_;
  MinHeap<Time> events_;
  std::vector<int> compared_;
  TaskList list_;
};

}  // namespace

TaskList dispatch(const TaskGraph& graph, Random* random) {
  return Simulation(graph, random).run();
}

std::vector<int> fill_gaps(const TaskGraph& graph, const TaskList& list) {
  std::vector<std::vector<std::pair<Time, Time>>> busy(graph.problem.resources.size());
  std::vector<Time> ends(graph.size());
  std::vector<double> starts(graph.size());
  for (const int task : list.order) {
    const auto [resource, duration, slot] = graph.options[task][list.options[task]];
    Time start = graph.margins[earlier][task];
    for (const auto& [before, lag] : graph.arcs[earlier][task])
      start = std::max(start, ends[before] + lag);
    if (resource >= 0) {
      auto& line = busy[resource];
      auto next = std::ranges::upper_bound(line, start, {}, &std::pair<Time, Time>::second);
      for (; next != line.end() && next->first < start + duration; ++next) start = next->second;
      line.emplace(next, start, start + duration);
    }
    ends[task] = start + duration;
    starts[task] = static_cast<double>(start);
  }
  return order_by(graph, starts);
}

std::vector<int> order_by(const TaskGraph& graph, std::span<const double> keys) {
  std::vector<int> waiting = predecessor_counts(graph);
  MinHeap<double> ready;
  for (int task = 0; task < graph.size(); ++task) {
    if (waiting[task] == 0) ready.emplace(keys[task], task);
  }
  std::vector<int> order;
  while (!ready.empty()) {
    order.push_back(ready.top().second);
    ready.pop();
    for (const TaskGraph::Arc& arc : graph.arcs[later][order.back()]) {
      if (--waiting[arc.task] == 0) ready.emplace(keys[arc.task], arc.task);
    }
  }
  return order;
}

}  // namespace Disjunctive::LocalSearch
