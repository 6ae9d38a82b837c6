#include "bounds/outline.hh"

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/disjoint_sets.hh>
#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

#include "bounds/carlier.hh"

namespace Disjunctive {

namespace {

ShopProblem plain_problem(const Instance& instance, std::string_view method) {
  validate(instance);
  require_plain_job_shop(instance, method);
  return to_compact_problem(instance);
}

/// Each set of resources that modes connect shares the least work of its tasks.
Time load_bound(const ShopProblem& problem) {
  const int resources = static_cast<int>(problem.resources.size());
  DisjointSets sets(resources);
  std::vector<int> first_resource(problem.size(), -1);
  std::vector<Time> work(resources);
  for (const Mode& mode : problem.modes) {
    if (first_resource[mode.task] < 0) {
      first_resource[mode.task] = mode.resource;
      work[mode.resource] += problem.durations[mode.task];
    }
    sets.join(first_resource[mode.task], mode.resource);
  }
  std::vector<std::pair<Time, int>> totals(resources);
  for (int resource = 0; resource < resources; ++resource) {
    auto& [total, count] = totals[sets.find(resource)];
    total += work[resource];
    for (const int task : problem.resources[resource]) total += problem.durations[task];
    ++count;
  }
  Time bound = 0;
  for (const auto& [total, count] : totals) {
    if (count > 0) bound = std::max(bound, (total + count - 1) / count);
  }
  return bound;
}

}  // namespace

Outline::Outline(const Instance& instance, std::string_view method)
    : Outline(plain_problem(instance, method)) {}

Outline::Outline(ShopProblem shop)
    : problem(std::move(shop)),
      paths(heads_and_tails(problem)),
      preemptive_bound(makespan_of(problem, paths.heads)) {
  std::vector<Time> bounds(problem.resources.size());
  for (int machine = 0; machine < std::ssize(bounds); ++machine) {
    if (problem.resources[machine].size() < 2) continue;
    machines.push_back(machine);
    bounds[machine] = OneMachine::preemptive_bound(MachineView(problem, paths, machine).tasks());
    preemptive_bound = std::max(preemptive_bound, bounds[machine]);
  }
  std::stable_sort(machines.begin(), machines.end(),
                   [&](int a, int b) { return bounds[a] > bounds[b]; });
}

Time relaxed_bound(const ShopProblem& problem, const Cost& cost) {
  if (cost.kind == Cost::Kind::makespan) {
    return std::max(Outline(problem).preemptive_bound,
                    problem.modes.empty() ? 0 : load_bound(problem));
  }
  const std::vector<Time> heads = heads_and_tails(problem).heads;
  return cost.of_ends(
      [&](int task) { return std::min(heads[task] + problem.durations[task], max_time); });
}

Time upper_bound(const Instance& instance, const Outline& outline) {
  const Time listed =
      makespan_of(outline.problem, list_schedule(outline.problem, outline.paths.tails));
  return listed <= max_time ? listed : horizon(instance);
}

Time one_machine_bound(const Outline& outline, const Stop& stop) {
  Time bound = outline.preemptive_bound;
  for (const int machine : outline.machines) {
    if (stop.reached()) break;
    const CarlierResult result = solve_one_machine({outline.problem, outline.paths, machine},
                                                   {.stop = stop, .good_enough = bound});
    bound = std::max(bound, result.lower_bound);
  }
  return bound;
}

Time preemptive_bound(const Instance& instance) {
  return Outline(instance, "the preemptive bound").preemptive_bound;
}

Time one_machine_bound(const Instance& instance, const Stop& stop) {
  return one_machine_bound(Outline(instance, "the one-machine bound"), stop);
}

}  // namespace Disjunctive
