#include "extract_shop.hh"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <map>
#include <queue>

namespace Disjunctive::FlatZinc {
namespace {

/// For each variable, the differences that end in it.
using Incoming = std::vector<std::vector<Difference>>;

Incoming incoming_offsets(const ScheduleModel& model) {
  Incoming incoming(model.variables);
  for (const Difference& offset : model.offsets) {
    incoming[offset.to].push_back(offset);
    incoming[offset.from].push_back({offset.to, offset.from, -offset.weight});
  }
  return incoming;
}

void add_tasks(const ScheduleModel& model, ExtractedShop& shop) {
  std::map<std::pair<int, int>, int> numbers;
  for (const std::vector<Task>& tasks : model.resources) {
    std::vector<int>& resource = shop.problem.resources.emplace_back();
    for (const Task& task : tasks) {
      const auto [entry, added] =
          numbers.try_emplace({task.start, task.duration}, shop.problem.size());
      if (added) {
        shop.starts.push_back(task.start);
        shop.problem.durations.push_back(task.duration);
      }
      resource.push_back(entry->second);
    }
    std::sort(resource.begin(), resource.end());
    for (std::size_t i = 1; i < resource.size(); ++i) {
      shop.infeasible |= resource[i] == resource[i - 1] && shop.problem.durations[resource[i]] > 0;
    }
    resource.erase(std::unique(resource.begin(), resource.end()), resource.end());
  }
  shop.problem.deliveries.assign(shop.starts.size(), 0);
}

/// Whether each task has a path of differences to the objective that is as long as the task. Any
/// path is a proof, so few improvements per variable are enough, and cycles do no harm.
bool bounds_all_ends(const ScheduleModel& model, const ExtractedShop& shop, int objective) {
  constexpr int max_improvements = 8;
  Incoming incoming = incoming_offsets(model);
  for (const auto* differences : {&model.required, &model.implied}) {
    for (const Difference& difference : *differences) incoming[difference.to].push_back(difference);
  }
  std::vector<Time> distance(model.variables, std::numeric_limits<Time>::min());
  std::vector<int> improvements(model.variables);
  distance[objective] = 0;
  for (std::queue<int> open({objective}); !open.empty(); open.pop()) {
    for (const auto& [from, to, weight] : incoming[open.front()]) {
      if (distance[to] + weight <= distance[from]) continue;
      distance[from] = distance[to] + weight;
      if (++improvements[from] <= max_improvements) open.push(from);
    }
  }
  for (int task = 0; task < shop.problem.size(); ++task) {
    if (shop.starts[task] == objective) return false;
    if (distance[shop.starts[task]] < shop.problem.durations[task]) return false;
  }
  return true;
}

/// A variable as the start of `task` plus `offset`. The makespan is the task after the last.
struct Anchor {
  int task = -1;
  Time offset = 0;
};

std::vector<Anchor> find_anchors(const ScheduleModel& model, const ExtractedShop& shop) {
  std::vector<Anchor> anchors(model.variables);
  std::queue<int> open;
  const auto reach = [&](int variable, Anchor anchor) {
    if (anchors[variable].task >= 0) return;
    anchors[variable] = anchor;
    open.push(variable);
  };
  for (int task = 0; task < shop.problem.size(); ++task) reach(shop.starts[task], {task, 0});
  if (shop.makespan) reach(*shop.makespan, {shop.problem.size(), 0});
  for (const Incoming incoming = incoming_offsets(model); !open.empty(); open.pop()) {
    for (const auto& [from, to, weight] : incoming[open.front()]) {
      reach(from, {anchors[to].task, anchors[to].offset - weight});
    }
  }
  return anchors;
}

/// Makes the shop enforce `difference`, if it can.
bool absorb(const Difference& difference, const std::vector<Anchor>& anchors, ExtractedShop& shop) {
  const Anchor from = anchors[difference.from];
  const Anchor to = anchors[difference.to];
  if (from.task < 0 || to.task < 0) return false;
  const Time gap = from.offset + difference.weight - to.offset;
  if (from.task == to.task) {
    shop.infeasible |= gap > 0;
    return true;
  }
  ShopProblem& problem = shop.problem;
  if (from.task == problem.size()) return false;
  const Time lag = gap - problem.durations[from.task];
  if (std::abs(lag) > max_time) return false;
  if (to.task == problem.size()) {
    problem.deliveries[from.task] = std::max(problem.deliveries[from.task], static_cast<int>(lag));
  } else {
    problem.precedences.push_back({from.task, to.task, static_cast<int>(lag)});
  }
  return true;
}

}  // namespace

ExtractedShop extract_shop(const ScheduleModel& model) {
  ExtractedShop shop;
  add_tasks(model, shop);
  if (model.objective && bounds_all_ends(model, shop, *model.objective)) {
    shop.makespan = model.objective;
  }
  const std::vector<Anchor> anchors = find_anchors(model, shop);
  for (const Difference& difference : model.required) {
    if (!absorb(difference, anchors, shop)) shop.remaining.push_back(difference);
  }
  for (const Difference& difference : model.implied) absorb(difference, anchors, shop);
  for (const Difference& offset : model.offsets) {
    absorb(offset, anchors, shop);
    absorb({offset.to, offset.from, -offset.weight}, anchors, shop);
  }
  return shop;
}

}  // namespace Disjunctive::FlatZinc
