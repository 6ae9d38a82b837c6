#include "bounds/outline.hh"

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/one_machine/jackson.hh>

#include <algorithm>

#include "bounds/carlier.hh"

namespace Disjunctive {

Outline::Outline(const Instance& instance) {
  validate(instance);
  problem = to_shop_problem(instance);
  paths = heads_and_tails(problem);
  preemptive_bound = makespan_of(problem, paths.heads);
  std::vector<Time> bounds(instance.machine_count);
  for (int machine = 0; machine < instance.machine_count; ++machine) {
    if (problem.resources[machine].size() < 2) continue;
    machines.push_back(machine);
    bounds[machine] = OneMachine::preemptive_bound(MachineView(problem, paths, machine).tasks());
    preemptive_bound = std::max(preemptive_bound, bounds[machine]);
  }
  std::stable_sort(machines.begin(), machines.end(),
                   [&](int a, int b) { return bounds[a] > bounds[b]; });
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
  return Outline(instance).preemptive_bound;
}

Time one_machine_bound(const Instance& instance, const Stop& stop) {
  return one_machine_bound(Outline(instance), stop);
}

}  // namespace Disjunctive
