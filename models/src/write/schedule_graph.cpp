#include "write/schedule_graph.hh"

#include <disjunctive/critical_path.hh>

#include <boost/graph/topological_sort.hpp>
#include <boost/range/iterator_range.hpp>

#include <algorithm>

namespace Disjunctive {

ScheduleGraph::ScheduleGraph(const Instance& instance, const Schedule* schedule)
    : instance_(instance) {
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    for (int step = 0; step < std::ssize(instance.jobs[job].operations); ++step) {
      operations_.push_back({job, step});
    }
  }
  ShopProblem problem = to_shop_problem(instance);
  std::vector<std::pair<unsigned, unsigned>> ends;
  std::vector<Arc> arcs;
  for (const auto& [before, after, lag] : problem.precedences) {
    ends.emplace_back(before, after);
    arcs.push_back({lag, false});
  }
  if (schedule != nullptr) {
    const std::vector<Time> starts = to_task_starts(*schedule);
    for (std::vector<int>& tasks : problem.resources) {
      std::sort(tasks.begin(), tasks.end(),
                [&](int left, int right) { return starts[left] < starts[right]; });
      for (std::size_t next = 1; next < tasks.size(); ++next) {
        ends.emplace_back(tasks[next - 1], tasks[next]);
        arcs.push_back({0, true});
      }
    }
  }
  graph_ = Graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(),
                 problem.size());
}

std::vector<unsigned> ScheduleGraph::last_to_first() const {
  std::vector<unsigned> order;
  order.reserve(operations_.size());
  boost::topological_sort(graph_, std::back_inserter(order));
  return order;
}

std::vector<Time> ScheduleGraph::earliest_starts() const {
  const std::vector<unsigned> order = last_to_first();
  std::vector<Time> starts(order.size());
  for (const unsigned vertex : boost::make_iterator_range(order.rbegin(), order.rend())) {
    const Job& job = instance_.jobs[operations_[vertex].job];
    starts[vertex] = std::max<Time>(starts[vertex], job.release);
    const Time end = starts[vertex] + job.operations[operations_[vertex].step].duration;
    for (const auto edge : boost::make_iterator_range(out_edges(vertex, graph_))) {
      Time& next = starts[target(edge, graph_)];
      next = std::max(next, end + graph_[edge].delay);
    }
  }
  return starts;
}

std::vector<unsigned> ScheduleGraph::longest_path() const {
  const auto count = static_cast<unsigned>(operations_.size());
  // From the start of each operation to the end of the schedule.
  std::vector<Time> length(count);
  std::vector<unsigned> next(count, count);
  unsigned first = count;
  Time longest = -1;
  for (const unsigned vertex : last_to_first()) {
    const auto [job_number, step] = operations_[vertex];
    const Job& job = instance_.jobs[job_number];
    Time tail = step + 1 == std::ssize(job.operations) ? job.delivery : 0;
    for (const auto edge : boost::make_iterator_range(out_edges(vertex, graph_))) {
      const unsigned successor = target(edge, graph_);
      if (graph_[edge].delay + length[successor] < tail) continue;
      tail = graph_[edge].delay + length[successor];
      next[vertex] = successor;
    }
    length[vertex] = job.operations[step].duration + tail;
    if (const Time total = (step == 0 ? job.release : 0) + length[vertex]; total >= longest) {
      longest = total;
      first = vertex;
    }
  }
  std::vector<unsigned> path;
  for (unsigned vertex = first; vertex != count; vertex = next[vertex]) path.push_back(vertex);
  return path;
}

std::vector<OperationId> critical_path(const Instance& instance, const Schedule& schedule) {
  const ScheduleGraph graph(instance, &schedule);
  std::vector<OperationId> path;
  for (const unsigned vertex : graph.longest_path()) path.push_back(graph.operation(vertex));
  return path;
}

Schedule shift_left(const Instance& instance, const Schedule& schedule) {
  return to_schedule(instance, ScheduleGraph(instance, &schedule).earliest_starts());
}

}  // namespace Disjunctive
