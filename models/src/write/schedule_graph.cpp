#include "write/schedule_graph.hh"

#include <disjunctive/critical_path.hh>

#include <boost/graph/topological_sort.hpp>
#include <boost/range/iterator_range.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>

#include "check/features.hh"

namespace Disjunctive {

ScheduleGraph::ScheduleGraph(const Instance& instance, const Schedule* schedule)
    : instance_(instance), schedule_(schedule) {
  std::vector<unsigned> first_vertex;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    first_vertex.push_back(static_cast<unsigned>(operations_.size()));
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      operations_.push_back({job, step});
    }
  }
  ShopProblem skeleton = precedence_skeleton(instance);
  releases_ = std::move(skeleton.releases);
  std::vector<std::pair<unsigned, unsigned>> ends;
  std::vector<Arc> arcs;
  for (const auto& [before, after, lag] : skeleton.precedences) {
    ends.emplace_back(before, after);
    arcs.push_back({lag});
  }
  const SetupTable setups(instance);
  const auto vertex = [&](const Visit& visit) {
    return first_vertex[visit.id.job] + visit.id.step;
  };
  for (const ResourceKind kind : resource_kinds) {
    if (schedule == nullptr) break;
    const std::vector<Visit> visits = visits_of(instance, *schedule, kind);
    for (std::size_t at = 0; at < visits.size(); ++at) {
      const int setup = kind == ResourceKind::machine ? setups.before(visits, at) : 0;
      if (has_previous(visits, at)) {
        ends.emplace_back(vertex(visits[at - 1]), vertex(visits[at]));
        arcs.push_back({setup, kind});
      } else {
        releases_[vertex(visits[at])] = std::max(releases_[vertex(visits[at])], setup);
      }
    }
  }
  graph_ = Graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(),
                 skeleton.size());
}

std::optional<int> ScheduleGraph::max_wait(unsigned vertex) const {
  const auto [job, step] = operations_[vertex];
  return step > 0 ? instance_.jobs[job].details_of(step).max_wait : std::nullopt;
}

// Starts only rise, and never past those of the valid schedule. One pass in topological order
// settles all but the maximum waits. These pull operations back, and the one that is left nearest
// to its given start goes first: without downtime that is Dijkstra's algorithm on the slacks.
ScheduleGraph::Timing ScheduleGraph::timing() const {
  const DowntimeTable downtime(instance_);
  const std::vector<Time> given = to_task_starts(*schedule_);
  std::vector<Time> ready(releases_.begin(), releases_.end());
  Timing timing{ready, std::vector<unsigned>(ready.size())};
  auto& [starts, causes] = timing;
  std::iota(causes.begin(), causes.end(), 0U);
  const auto place = [&](unsigned vertex) {
    const auto [machine, duration] = chosen(vertex);
    Time& start = timing.starts[vertex] = std::max(timing.starts[vertex], ready[vertex]);
    while (duration > 0) {
      const Downtime* down = downtime.first_within(machine, start, start + duration);
      if (down == nullptr) break;
      start = down->end;
    }
  };
  const auto for_each_successor = [&](unsigned vertex, const auto& hold_back) {
    const Time end = timing.starts[vertex] + chosen(vertex).duration;
    for (const auto edge : boost::make_iterator_range(out_edges(vertex, graph_))) {
      hold_back(vertex, target(edge, graph_), end + graph_[edge].delay);
    }
  };

  using Entry = std::pair<Time, unsigned>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> pending;
  std::vector<unsigned> order;
  boost::topological_sort(graph_, std::back_inserter(order));
  for (const unsigned vertex : boost::make_iterator_range(order.rbegin(), order.rend())) {
    place(vertex);
    for_each_successor(vertex, [&](unsigned cause, unsigned next, Time time) {
      if (time < ready[next]) return;
      ready[next] = time;
      timing.causes[next] = cause;
    });
    if (max_wait(vertex)) pending.emplace(given[vertex] - starts[vertex], vertex);
  }

  const auto delay = [&](unsigned cause, unsigned vertex, Time time) {
    if (time <= timing.starts[vertex] || time > given[vertex]) return;  // the latter if invalid
    ready[vertex] = time;
    timing.causes[vertex] = cause;
    place(vertex);
    pending.emplace(given[vertex] - timing.starts[vertex], vertex);
  };
  while (!pending.empty()) {
    const auto [slack, vertex] = pending.top();
    pending.pop();
    if (slack != given[vertex] - starts[vertex]) continue;
    for_each_successor(vertex, delay);
    if (const std::optional<int> most = max_wait(vertex)) {
      delay(vertex, vertex - 1, starts[vertex] - *most - chosen(vertex - 1).duration);
    }
  }
  return timing;
}

std::vector<unsigned> ScheduleGraph::longest_path() const {
  if (operations_.empty()) return {};
  const auto [starts, causes] = timing();
  unsigned last = 0;
  Time latest = 0;
  for (unsigned vertex = 0; vertex < starts.size(); ++vertex) {
    const Time end =
        starts[vertex] + chosen(vertex).duration + instance_.jobs[operations_[vertex].job].delivery;
    if (end < latest) continue;
    latest = end;
    last = vertex;
  }
  // With downtime and maximum waits, operations can hold each other back.
  std::vector<bool> on_path(starts.size());
  std::vector<unsigned> path;
  for (unsigned vertex = last; !on_path[vertex]; vertex = causes[vertex]) {
    on_path[vertex] = true;
    path.push_back(vertex);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

std::vector<OperationId> critical_path(const Instance& instance, const Schedule& schedule) {
  const ScheduleGraph graph(instance, &schedule);
  std::vector<OperationId> path;
  for (const unsigned vertex : graph.longest_path()) path.push_back(graph.operation(vertex));
  return path;
}

Schedule shift_left(const Instance& instance, const Schedule& schedule) {
  std::vector<int> machines;
  for (const auto& job : schedule.machines) machines.insert(machines.end(), job.begin(), job.end());
  return to_schedule(instance, ScheduleGraph(instance, &schedule).earliest_starts(), machines);
}

}  // namespace Disjunctive
