#include "support/one_machine_oracle.hh"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace Disjunctive::Testing {
namespace {

using OneMachine::Tasks;
constexpr Time infinity = Time{1} << 60;

struct Set {
  Time head = infinity;
  Time work = 0;
  Time latest_end = -infinity;
  Time latest_start = -infinity;
  Time end = -infinity;  ///< the largest head + work of any subset
  bool present = true;
};

/// By bit mask.
std::vector<Set> all_sets(const Tasks& tasks) {
  std::vector<Set> sets(1U << tasks.size());
  for (unsigned mask = 1; mask < sets.size(); ++mask) {
    const int i = std::countr_zero(mask);
    const Set& rest = sets[mask & (mask - 1)];
    Set& set = sets[mask];
    set.head = std::min(rest.head, tasks.head[i]);
    set.work = rest.work + tasks.duration[i];
    set.latest_end = std::max(rest.latest_end, tasks.latest_end(i));
    set.latest_start = std::max(rest.latest_start, tasks.latest_start(i));
    set.present = rest.present && tasks.present(i);
    set.end = set.head + set.work;
    for (unsigned bits = mask; bits != 0; bits &= bits - 1) {
      set.end = std::max(set.end, sets[mask ^ (1U << std::countr_zero(bits))].end);
    }
  }
  return sets;
}

/// The present tasks other than `task` that pass `test`.
template <class Test>
unsigned others(const Tasks& tasks, int task, Test test) {
  unsigned mask = 0;
  for (int j = 0; j < tasks.size(); ++j) {
    if (j != task && tasks.present(j) && test(j)) mask |= 1U << j;
  }
  return mask;
}

bool half_pass(const Tasks& tasks, const Rules& rules, std::vector<Time>& heads,
               std::vector<Time>& tails) {
  const std::vector<Set> sets = all_sets(tasks);
  for (const Set& set : sets) {
    if (set.present && set.end > set.latest_end) return false;
  }
  for (int i = 0; i < tasks.size(); ++i) {
    const Set& predecessors = sets[others(tasks, i, [&](int j) {
      return tasks.earliest_end(i) > tasks.latest_start(j) || tasks.arcs.has(j, i);
    })];
    if (rules.disjunctions) heads[i] = std::max(heads[i], predecessors.end);

    const unsigned all = rules.edge_finding ? others(tasks, i, [](int) { return true; }) : 0;
    for (unsigned mask = all; mask != 0; mask = (mask - 1) & all) {
      if (sets[mask | 1U << i].end > sets[mask].latest_end) {
        heads[i] = std::max(heads[i], sets[mask].end);
      }
    }

    const Set& rivals =
        sets[others(tasks, i, [&](int j) { return tasks.latest_start(j) < tasks.latest_end(i); })];
    if (rules.not_first_not_last && rivals.end > tasks.latest_start(i)) {
      tails[i] = std::max(tails[i], tasks.horizon - rivals.latest_start);
    }
  }
  return true;
}

}  // namespace

std::optional<NewBounds> pass_by_definition(const Tasks& tasks, const Rules& rules) {
  NewBounds bounds{{tasks.head.begin(), tasks.head.end()}, {tasks.tail.begin(), tasks.tail.end()}};
  if (!half_pass(tasks, rules, bounds.heads, bounds.tails) ||
      !half_pass(tasks.mirrored(), rules, bounds.tails, bounds.heads)) {
    return std::nullopt;
  }
  return bounds;
}

std::optional<Time> bound_by_definition(const Tasks& tasks) {
  const std::vector<Set> sets = all_sets(tasks);
  std::optional<Time> bound;
  for (auto set = sets.begin() + 1; set != sets.end(); ++set) {
    const Time length = set->head + set->work + tasks.horizon - set->latest_end;
    if (set->present) bound = std::max(bound.value_or(length), length);
  }
  return bound;
}

bool opposite_order_overloads(const Tasks& tasks, int before, int after) {
  const unsigned urgent = others(tasks, after, [&](int j) {
    return std::pair(tasks.tail[j], j) > std::pair(tasks.tail[before], before);
  });
  const std::vector<Set> sets = all_sets(tasks);
  for (unsigned mask = urgent;; mask = (mask - 1) & urgent) {
    const Set& set = sets[mask | 1U << after];
    if (set.head + set.work + tasks.duration[before] > tasks.latest_end(before)) return true;
    if (mask == 0) return false;
  }
}

void for_each_sequence(const Tasks& tasks,
                       const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<int> order(tasks.size());
  std::vector<int> place(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  do {
    Time now = -infinity;
    bool fits = true;
    for (int at = 0; at < tasks.size() && fits; ++at) {
      const int task = order[at];
      now = std::max(now, tasks.head[task]) + tasks.duration[task];
      fits = now <= tasks.latest_end(task);
      place[task] = at;
    }
    if (fits) visit(place);
  } while (std::next_permutation(order.begin(), order.end()));
}

}  // namespace Disjunctive::Testing
