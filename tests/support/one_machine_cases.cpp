#include "support/one_machine_cases.hh"

#include <algorithm>
#include <numeric>
#include <sstream>

namespace Disjunctive::Testing {
namespace {

/// Stretches and shifts time. One machine in three ends up with its span plus its work within a
/// few units of the largest 16-bit or 32-bit value, where a lane is about to overflow.
void stretch(Draw& draw, Machine& machine) {
  const auto reach = [&] {
    return machine.horizon - *std::min_element(machine.head.begin(), machine.head.end()) -
           *std::min_element(machine.tail.begin(), machine.tail.end()) +
           std::accumulate(machine.duration.begin(), machine.duration.end(), Time{0});
  };
  if (draw.one_in(3)) {
    const Time size = std::ssize(machine.head);
    const Time target =
        (draw.one_in(2) ? 32'767 : max_time) + draw.between(-3, 3) - (draw.one_in(2) ? size : 0);
    const Time factor = std::max<Time>(1, target / std::max<Time>(1, reach()));
    for (auto* times : {&machine.head, &machine.duration, &machine.tail}) {
      for (Time& time : *times) time *= factor;
    }
    machine.horizon *= factor;
    const Time missing = std::max<Time>(0, target - reach());
    *std::min_element(machine.head.begin(), machine.head.end()) -= missing;
  }
  const Time shift = draw.one_in(4) ? draw.between(-1, 1) * max_time : draw.between(-9, 9);
  for (Time& head : machine.head) head += shift;
  for (Time& tail : machine.tail) tail -= shift;
}

void vary_durations(Draw& draw, Machine& machine) {
  for (std::size_t i = 0; i < machine.head.size(); ++i) {
    const Time slack = machine.horizon - machine.tail[i] - machine.head[i] - machine.duration[i];
    const auto longer = [&] {
      return machine.duration[i] + (draw.one_in(2) ? 0 : slack * draw.between(0, 4) / 4);
    };
    machine.head_to_end.push_back(machine.head[i] + longer());
    machine.tail_to_start.push_back(machine.tail[i] + longer());
  }
}

}  // namespace

OneMachine::Tasks Machine::tasks() const {
  OneMachine::Tasks view{head, duration, tail, horizon, head_to_end, tail_to_start, optional};
  if (!successors.empty()) {
    view.arcs = {successors.data(), predecessors.data(),
                 OneMachine::Arcs::words_per_row(view.size())};
  }
  return view;
}

void Machine::add_arc(int before, int after) {
  const int words = OneMachine::Arcs::words_per_row(static_cast<int>(head.size()));
  successors.resize(words * head.size());
  predecessors.resize(words * head.size());
  successors[before * words + after / 64] |= std::uint64_t{1} << (after % 64);
  predecessors[after * words + before / 64] |= std::uint64_t{1} << (before % 64);
}

bool Machine::tighten(const std::vector<Time>& new_heads, const std::vector<Time>& new_tails) {
  bool rose = false;
  for (std::size_t i = 0; i < head.size(); ++i) {
    if (!optional.empty() && optional[i] != 0) continue;
    rose = rose || new_heads[i] > head[i] || new_tails[i] > tail[i];
    head[i] = new_heads[i];
    tail[i] = new_tails[i];
    if (head[i] + duration[i] + tail[i] > horizon) return false;
    if (head_to_end.empty()) continue;
    head_to_end[i] = std::max(head_to_end[i], head[i] + duration[i]);
    tail_to_start[i] = std::max(tail_to_start[i], tail[i] + duration[i]);
    if (head_to_end[i] + tail[i] > horizon || head[i] + tail_to_start[i] > horizon) return false;
  }
  return rose;
}

Machine random_machine(Draw& draw, int size) {
  const std::vector<int> sequence = draw_permutation(draw, size);
  const int longest = draw.one_in(2) ? 3 : 12;
  const int slack = longest * draw.between(1, draw.one_in(4) ? size : 3);
  const int shortest = draw.one_in(2) ? 0 : 1;
  const bool collide = draw.one_in(4);
  Machine machine;
  machine.head.resize(size);
  machine.duration.resize(size);
  machine.tail.resize(size);
  machine.horizon = draw.between(0, longest * size);
  const auto leeway = [&] { return draw.one_in(4) ? 0 : draw.between(0, slack); };
  Time now = 0;
  for (const int task : sequence) {
    if (draw.one_in(4)) now += draw.between(0, draw.one_in(size) ? 3 * slack : longest);
    if (collide && draw.one_in(size)) now -= draw.between(1, longest);
    machine.head[task] = now - leeway();
    machine.duration[task] = draw.between(shortest, longest);
    now += machine.duration[task];
    machine.tail[task] = machine.horizon - now - leeway();
  }
  stretch(draw, machine);
  if (draw.one_in(4)) vary_durations(draw, machine);
  if (draw.one_in(3)) {
    for (int i = 0; i < size; ++i) machine.optional.push_back(draw.one_in(3) ? 1 : 0);
  }
  for (int arcs = draw.one_in(4) ? draw.between(1, 2 * size) : 0; arcs > 0; --arcs) {
    const int a = draw.between(0, size - 1);
    const int b = draw.between(0, size - 1);
    if (a < b || (a > b && collide && draw.one_in(size))) machine.add_arc(sequence[a], sequence[b]);
  }
  return machine;
}

Rules random_rules(Draw& draw) {
  return draw.one_in(4) ? Rules{} : Rules{draw.one_in(2), draw.one_in(2), draw.one_in(2)};
}

std::string describe(const Rules& rules) {
  return std::string("overload") + (rules.disjunctions ? ", disjunctions" : "") +
         (rules.edge_finding ? ", edge finding" : "") +
         (rules.not_first_not_last ? ", not-first/not-last" : "");
}

std::string describe(const Machine& machine) {
  const OneMachine::Tasks tasks = machine.tasks();
  std::ostringstream text;
  text << "horizon " << tasks.horizon << '\n';
  for (int i = 0; i < tasks.size(); ++i) {
    text << i << ": start " << tasks.head[i] << ".." << tasks.latest_start(i) << ", end "
         << tasks.earliest_end(i) << ".." << tasks.latest_end(i) << ", duration "
         << tasks.duration[i] << (tasks.present(i) ? "" : ", optional");
    for (int j = 0; j < tasks.size(); ++j) {
      if (tasks.arcs.has(i, j)) text << ", before " << j;
    }
    text << '\n';
  }
  return text.str();
}

std::vector<int> draw_permutation(Draw& draw, int size) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < size; ++i) std::swap(order[i], order[draw.between(0, i)]);
  return order;
}

}  // namespace Disjunctive::Testing
