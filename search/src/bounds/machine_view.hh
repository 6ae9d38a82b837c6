#pragma once

#include <disjunctive/list_schedule.hh>
#include <disjunctive/one_machine/tasks.hh>
#include <disjunctive/shop_problem.hh>

#include <vector>

namespace Disjunctive {

/// The one-machine problem that one resource of a shop poses. Its tasks are numbered by their
/// place in the resource.
struct MachineView {
  std::vector<Time> heads;
  std::vector<Time> durations;
  std::vector<Time> tails;

  MachineView(const ShopProblem& problem, const HeadsAndTails& paths, int machine) {
    for (const int task : problem.resources[machine]) {
      heads.push_back(paths.heads[task]);
      durations.push_back(problem.durations[task]);
      tails.push_back(paths.tails[task]);
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(heads.size()); }
  [[nodiscard]] OneMachine::Tasks tasks() const { return {heads, durations, tails}; }
};

}  // namespace Disjunctive
