#include "heuristics/machine_orders.hh"

#include <algorithm>

namespace Disjunctive {

MachineOrders::MachineOrders(const ShopProblem& problem)
    : problem_(&problem),
      orders_(problem.resources.size()),
      next_on_machine_(problem.size(), -1),
      predecessor_counts_(problem.size()) {
  std::vector<std::pair<int, Precedence>> arcs;
  for (const Precedence& arc : problem.precedences) {
    arcs.emplace_back(arc.before, arc);
    ++predecessor_counts_[arc.after];
  }
  successors_ = {problem.size(), arcs};
  update();
}

std::vector<int> MachineOrders::set_order(int machine, std::vector<int> tasks) {
  for (std::size_t place = 1; place < orders_[machine].size(); ++place) {
    next_on_machine_[orders_[machine][place - 1]] = -1;
    --predecessor_counts_[orders_[machine][place]];
  }
  for (std::size_t place = 1; place < tasks.size(); ++place) {
    next_on_machine_[tasks[place - 1]] = tasks[place];
    ++predecessor_counts_[tasks[place]];
  }
  orders_[machine].swap(tasks);
  return tasks;
}

void MachineOrders::follow(int machine, std::span<const Time> starts) {
  std::vector<int> tasks = problem_->resources[machine];
  std::sort(tasks.begin(), tasks.end(), [&](int a, int b) { return starts[a] < starts[b]; });
  set_order(machine, std::move(tasks));
}

template <class Visit>
void MachineOrders::for_each_successor(int task, Visit visit) const {
  for (const Precedence& arc : successors_[task]) visit(arc.after, arc.lag);
  if (next_on_machine_[task] >= 0) visit(next_on_machine_[task], 0);
}

bool MachineOrders::update() {
  const std::vector<int>& durations = problem_->durations;
  std::vector<Time>& heads = paths_.heads;
  std::vector<Time>& tails = paths_.tails;
  heads.assign(problem_->releases.begin(), problem_->releases.end());
  tails.assign(problem_->deliveries.begin(), problem_->deliveries.end());
  waiting_ = predecessor_counts_;
  visited_.clear();
  for (int task = 0; task < problem_->size(); ++task) {
    if (waiting_[task] == 0) visited_.push_back(task);
  }
  for (std::size_t place = 0; place < visited_.size(); ++place) {
    const Time end = heads[visited_[place]] + durations[visited_[place]];
    for_each_successor(visited_[place], [&](int next, int lag) {
      heads[next] = std::max(heads[next], end + lag);
      if (--waiting_[next] == 0) visited_.push_back(next);
    });
  }
  if (visited_.size() < durations.size()) return false;
  for (auto task = visited_.rbegin(); task != visited_.rend(); ++task) {
    for_each_successor(*task, [&](int next, int lag) {
      tails[*task] = std::max(tails[*task], tails[next] + durations[next] + lag);
    });
  }
  makespan_ = makespan_of(*problem_, heads);
  return true;
}

ShopProblem MachineOrders::remaining_problem() const {
  ShopProblem problem = *problem_;
  for (int task = 0; task < problem.size(); ++task) {
    const int next = next_on_machine_[task];
    if (next >= 0) problem.precedences.push_back({task, next, 0});
  }
  problem.resources.clear();
  for (std::size_t machine = 0; machine < orders_.size(); ++machine) {
    if (orders_[machine].empty()) problem.resources.push_back(problem_->resources[machine]);
  }
  return problem;
}

}  // namespace Disjunctive
