#include <disjunctive/one_machine/adjust.hh>
#include <disjunctive/one_machine/disj.hh>
#include <disjunctive/one_machine/filter.hh>
#include <disjunctive/one_machine/not_last.hh>
#include <disjunctive/one_machine/primal_pairs.hh>
#include <disjunctive/one_machine/select.hh>
#include <disjunctive/one_machine/vector_kernel.hh>

#include <algorithm>
#include <vector>

#include "one_machine/changed_zone.hh"
#include "one_machine/crossover.hh"
#include "one_machine/jackson_sweep.hh"
#include "one_machine/time_windows.hh"

namespace Disjunctive::OneMachine {
namespace {

struct Scratch {
  TimeWindows windows;
  std::vector<int> orders;
  std::vector<int> near_orders;
  std::vector<Time> new_heads;
  std::vector<Time> new_tails;
  std::vector<std::uint64_t> predecessors;
};

void raise_to_predecessors(const Tasks& tasks, const Orders& orders, int task, Time& new_head,
                           Scratch& scratch) {
  scratch.predecessors.resize(Arcs::words_per_row(tasks.size()));
  select(tasks, task, scratch.predecessors);
  new_head = std::max(new_head, head_after(tasks, orders, scratch.predecessors));
}

/// Arcs may join different windows, so this takes the whole resource.
void follow_arcs(const Tasks& tasks, const Orders& orders, std::span<Time> new_heads,
                 Scratch& scratch) {
  const std::uint64_t* row = tasks.arcs.predecessors;
  for (int task = 0; task < tasks.size(); ++task, row += tasks.arcs.row_words) {
    if (std::any_of(row, row + tasks.arcs.row_words,
                    [](std::uint64_t word) { return word != 0; })) {
      raise_to_predecessors(tasks, orders, task, new_heads[task], scratch);
    }
  }
}

bool fits_with_preemption(const Tasks& tasks, const Orders& orders) {
  const auto ignore = [](auto...) {};
  return sweep_jackson_schedule(tasks, orders.by_head, ignore, ignore, ignore) <= tasks.horizon;
}

/// The rules in one direction of time.
bool scalar_half_pass(const Tasks& tasks, const Orders& orders, const Rules& rules,
                      Algorithm algorithm, std::span<Time> new_heads, std::span<Time> new_tails,
                      Scratch& scratch) {
  const bool brucker = algorithm == Algorithm::brucker;
  if (rules.edge_finding && !(brucker ? primal_pairs : adjust)(tasks, orders, new_heads)) {
    return false;
  }
  if (rules.disjunctions && brucker) {
    for (int task = 0; task < tasks.size(); ++task) {
      raise_to_predecessors(tasks, orders, task, new_heads[task], scratch);
    }
  } else if (rules.disjunctions) {
    disj(tasks, orders, new_heads);
  }
  if (rules.not_first_not_last) not_last(tasks, orders, new_tails);
  return true;
}

bool filter_window(int window, const Rules& rules, Algorithm algorithm, Scratch& scratch) {
  const Tasks tasks = scratch.windows.tasks(window);
  const int begin = scratch.windows.begin(window);
  const std::span<Time> new_heads = std::span(scratch.new_heads).subspan(begin, tasks.size());
  const std::span<Time> new_tails = std::span(scratch.new_tails).subspan(begin, tasks.size());
  std::copy(tasks.head.begin(), tasks.head.end(), new_heads.begin());
  std::copy(tasks.tail.begin(), tasks.tail.end(), new_tails.begin());
  if (tasks.size() == 1) {
    return !tasks.present(0) || tasks.head[0] + tasks.duration[0] <= tasks.latest_end(0);
  }
  if (algorithm == Algorithm::automatic) algorithm = fastest_for(tasks);
  if (algorithm == Algorithm::vector) return vector_pass(tasks, rules, new_heads, new_tails);

  const Orders orders = scratch.windows.orders(window);
  return (rules.edge_finding || fits_with_preemption(tasks, orders)) &&
         scalar_half_pass(tasks, orders, rules, algorithm, new_heads, new_tails, scratch) &&
         scalar_half_pass(tasks.mirrored(), orders.mirrored(), rules, algorithm, new_tails,
                          new_heads, scratch);
}

}  // namespace

bool filter_sorts(int tasks, Algorithm algorithm) {
  return tasks > most_tasks_unsplit || algorithm == Algorithm::carlier_pinson ||
         algorithm == Algorithm::brucker;
}

bool filter(const Tasks& tasks, const Rules& rules, Algorithm algorithm, std::span<Time> new_heads,
            std::span<Time> new_tails, std::span<int> kept_orders, std::span<Time> kept_marks) {
  if (!filter_sorts(tasks.size(), algorithm) ||
      (algorithm == Algorithm::vector && !tasks.arcs.empty())) {
    return vector_pass(tasks, rules, new_heads, new_tails);
  }
  thread_local Scratch kept;
  Scratch& scratch = kept;
  if (kept_orders.empty()) {
    scratch.orders.resize(orders_size(tasks.size()));
    kept_orders = scratch.orders;
    reset_orders(kept_orders);
  }
  const Orders orders = sort_tasks(tasks, kept_orders);
  const Orders near = kept_marks.empty() || !tasks.arcs.empty()
                          ? orders
                          : near_changes(tasks, orders, kept_marks, scratch.near_orders);
  scratch.windows.split(tasks, near);
  scratch.new_heads.resize(tasks.size());
  scratch.new_tails.resize(tasks.size());
  for (int window = 0; window < scratch.windows.count(); ++window) {
    if (!filter_window(window, rules, algorithm, scratch)) return false;
  }
  if (std::ssize(near.by_head) < tasks.size()) {
    std::copy(tasks.head.begin(), tasks.head.end(), new_heads.begin());
    std::copy(tasks.tail.begin(), tasks.tail.end(), new_tails.begin());
  }
  for (int place = 0; place < std::ssize(near.by_head); ++place) {
    new_heads[near.by_head[place]] = scratch.new_heads[place];
    new_tails[near.by_head[place]] = scratch.new_tails[place];
  }
  if (rules.disjunctions && !tasks.arcs.empty()) {
    follow_arcs(tasks, orders, new_heads, scratch);
    follow_arcs(tasks.mirrored(), orders.mirrored(), new_tails, scratch);
  }
  return true;
}

}  // namespace Disjunctive::OneMachine
