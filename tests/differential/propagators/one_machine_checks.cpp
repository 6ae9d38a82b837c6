#include <disjunctive/one_machine/filter.hh>
#include <disjunctive/one_machine/jackson.hh>
#include <disjunctive/one_machine/preempted_selection.hh>
#include <disjunctive/one_machine/vector_kernel.hh>

#include <algorithm>

#include "checks.hh"
#include "support/one_machine_cases.hh"
#include "support/one_machine_oracle.hh"

namespace Disjunctive::Testing {
namespace {

using OneMachine::LaneWidth;
using OneMachine::Tasks;

/// An optional task that cannot fit may be pushed any distance past the end of its window.
NewBounds comparable(const Tasks& tasks, NewBounds bounds) {
  for (int i = 0; i < tasks.size(); ++i) {
    if (!tasks.present(i) &&
        bounds.heads[i] + tasks.duration[i] + bounds.tails[i] > tasks.horizon) {
      bounds.heads[i] = bounds.tails[i] = -OneMachine::minus_infinity;
    }
  }
  return bounds;
}

/// The first way to make the pass that does not give `expected`, or an empty string.
std::string disagreeing_pass(const Machine& machine, const Rules& rules,
                             const std::optional<NewBounds>& expected, std::span<int> kept_orders) {
  const Tasks tasks = machine.tasks();
  NewBounds found;
  std::string fault;
  const auto compare = [&](const char* name, auto pass) {
    found.heads.assign(tasks.size(), OneMachine::minus_infinity);
    found.tails = found.heads;
    const bool fits = pass();
    const bool agrees =
        fits == expected.has_value() &&
        (!fits || found == *expected || comparable(tasks, found) == comparable(tasks, *expected));
    if (fault.empty() && !agrees) {
      fault = name + (" differs with " + describe(rules)) + " on\n" + describe(machine);
    }
  };
  const auto by_lanes = [&](const char* name, LaneWidth width) {
    compare(name, [&] { return vector_pass(tasks, rules, found.heads, found.tails, width); });
  };
  const auto by_filter = [&](const char* name, Algorithm algorithm, std::span<int> orders) {
    compare(name,
            [&] { return filter(tasks, rules, algorithm, found.heads, found.tails, orders); });
  };
  by_filter("carlier_pinson", Algorithm::carlier_pinson, kept_orders);
  by_filter("brucker", Algorithm::brucker, {});
  by_lanes("the kernel from 16 bits", LaneWidth::bits16);
  by_lanes("the kernel from 32 bits", LaneWidth::bits32);
  by_lanes("the kernel in 64 bits", LaneWidth::bits64);
  if (OneMachine::filter_sorts(tasks.size(), Algorithm::automatic)) {
    by_filter("automatic", Algorithm::automatic, kept_orders);
    by_filter("vector", Algorithm::vector, kept_orders);
  }
  return fault;
}

bool is_preemptive_schedule(const Tasks& tasks, const OneMachine::PreemptiveSchedule& schedule) {
  std::vector<Time> done(tasks.size());
  std::vector<Time> completion(tasks.size(), OneMachine::minus_infinity);
  Time now = OneMachine::minus_infinity;
  for (const auto& [task, start, end] : schedule.pieces) {
    if (start < std::max(now, tasks.head[task]) || end < start) return false;
    done[task] += end - start;
    now = completion[task] = end;
  }
  for (int i = 0; i < tasks.size(); ++i) {
    if (done[i] != (tasks.present(i) ? tasks.duration[i] : 0)) return false;
    if (completion[i] + tasks.tail[i] > schedule.bound && tasks.present(i)) return false;
  }
  return completion == schedule.completion && std::ssize(schedule.pieces) < 2 * tasks.size();
}

bool selections_are_right(const Tasks& tasks, const OneMachine::PreemptiveSchedule& schedule) {
  const std::vector<OneMachine::Arc> arcs = OneMachine::preempted_selections(tasks);
  for (int i = 0; i < tasks.size(); ++i) {
    for (int c = 0; c < tasks.size(); ++c) {
      const bool begun =
          std::any_of(schedule.pieces.begin(), schedule.pieces.end(), [&](const auto& piece) {
            return piece.task == i && piece.start < std::min(piece.end, tasks.head[c]);
          });
      const bool expected = begun && opposite_order_overloads(tasks, i, c);
      if (std::count(arcs.begin(), arcs.end(), OneMachine::Arc{i, c}) != int{expected})
        return false;
    }
  }
  bool sound = true;
  for_each_sequence(tasks, [&](const std::vector<int>& place) {
    for (const auto& [before, after] : arcs) sound = sound && place[before] < place[after];
  });
  return sound;
}

}  // namespace

std::string check_rules(Draw& draw, int tasks) {
  const Machine machine = random_machine(draw, tasks);
  const Rules rules = random_rules(draw);
  return disagreeing_pass(machine, rules, pass_by_definition(machine.tasks(), rules), {});
}

std::string check_algorithms(Draw& draw, int tasks) {
  Machine machine = random_machine(draw, tasks);
  const Rules rules = random_rules(draw);
  std::vector<int> kept_orders(OneMachine::orders_size(tasks));
  OneMachine::reset_orders(kept_orders);
  NewBounds bounds{machine.head, machine.tail};
  // A cycle of arcs creeps up to the horizon, which may be far.
  for (int passes = 0; passes < 50; ++passes) {
    const bool fits = vector_pass(machine.tasks(), rules, bounds.heads, bounds.tails);
    std::string fault =
        disagreeing_pass(machine, rules, fits ? std::optional(bounds) : std::nullopt, kept_orders);
    if (!fault.empty() || !fits || !machine.tighten(bounds.heads, bounds.tails)) return fault;
  }
  return {};
}

std::string check_jackson(Draw& draw, int tasks) {
  const Machine machine = random_machine(draw, tasks);
  const Tasks view = draw.one_in(2) ? machine.tasks() : machine.tasks().mirrored();
  const OneMachine::PreemptiveSchedule schedule = jackson_schedule(view);
  const Time bound = bound_by_definition(view).value_or(OneMachine::minus_infinity);
  if (schedule.bound != bound || preemptive_bound(view) != bound ||
      !is_preemptive_schedule(view, schedule)) {
    return "Jackson's schedule is wrong on\n" + describe(machine);
  }
  if (!selections_are_right(view, schedule)) {
    return "Proposition 6 is wrong on\n" + describe(machine);
  }
  return {};
}

}  // namespace Disjunctive::Testing
