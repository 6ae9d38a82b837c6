#include "shop/general_propagation.hh"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

#include "shop/filter_resource.hh"
#include "shop/watchdog.hh"

namespace Disjunctive {

GeneralPropagation::GeneralPropagation(ShopState& state)
    : state_(state),
      graph_(*state.graph_),
      bounds_(state.bounds_.data()),
      presence_(state.presence_.data()),
      scratch_(thread_scratch()) {
  scratch_.tasks.reset(state.size() + 1);
  scratch_.resources.reset(static_cast<int>(graph_.members().size()));
}

GeneralPropagation::Scratch& GeneralPropagation::thread_scratch() {
  thread_local Scratch scratch;
  return scratch;
}

bool GeneralPropagation::run(const Stop& stop) {
  for (const int bound : state_.pending_) wake(bound / 2);
  state_.pending_.clear();
  Watchdog watchdog(graph_, state_, stop);
  while (true) {
    if (const auto verdict = watchdog.check(); verdict != Watchdog::Verdict::go_on) {
      if (verdict == Watchdog::Verdict::stopped) postpone();
      return verdict == Watchdog::Verdict::stopped;
    }
    if (!scratch_.tasks.empty()) {
      if (!settle(scratch_.tasks.pop())) return false;
      watchdog.count(1);
    } else if (!scratch_.resources.empty()) {
      if (!filter(scratch_.resources.pop(), watchdog.rules())) return false;
      watchdog.count(scratch_.gathered.count);
    } else {
      for (const LoadGroup& group : graph_.load_groups) {
        if (!check_load(group)) return false;
      }
      if (scratch_.tasks.empty()) return true;
    }
  }
}

void GeneralPropagation::postpone() {
  state_.pending_.push_back(2 * state_.size());  // for the loads, if nothing else is waiting
  while (!scratch_.tasks.empty()) state_.pending_.push_back(2 * scratch_.tasks.pop());
  while (!scratch_.resources.empty()) {
    state_.pending_.push_back(2 * graph_.members()[scratch_.resources.pop()].front());
  }
}

void GeneralPropagation::wake_resources(int slot) {
  for (const int resource : graph_.resources[slot]) scratch_.resources.push(resource);
}

void GeneralPropagation::wake(int slot) {
  if (const int task = graph_.task_of[slot]; task >= 0) scratch_.tasks.push(task);
  wake_resources(slot);
}

bool GeneralPropagation::raise(int bound, Time value) {
  const int slot = bound / 2;
  if (value <= bounds_[bound] || presence_[slot] == Presence::absent) return true;
  if (value + state_.duration(slot) + bounds_[bound ^ 1] > 0) return drop(slot);
  bounds_[bound] = static_cast<std::int32_t>(value);
  wake(slot);
  return true;
}

/// Raises the earliest end of a task, or its negated latest start.
bool GeneralPropagation::raise_other_end(int bound, Time value) {
  const auto modes = graph_.modes[bound / 2];
  if (modes.empty()) return raise(bound, value - graph_.durations[bound / 2]);
  return std::ranges::all_of(
      modes, [&](int mode) { return raise(2 * mode + bound % 2, value - graph_.durations[mode]); });
}

/// A slot that leaves a resource pushes nothing, but may make two others neighbours.
bool GeneralPropagation::drop(int slot) {
  if (presence_[slot] != Presence::open) return presence_[slot] == Presence::absent;
  presence_[slot] = Presence::absent;
  scratch_.tasks.push(graph_.task_of[slot]);
  for (const int resource : graph_.resources[slot]) {
    if (!graph_.setup_gaps[resource].exact) scratch_.resources.push(resource);
  }
  return std::ranges::all_of(graph_.modes[slot], [&](int mode) { return drop(mode); });
}

/// Fits the modes into the task's window, and the window to the modes. False if none is left.
bool GeneralPropagation::take_hull(int task, Time (&other_ends)[2]) {
  constexpr Time none = std::numeric_limits<Time>::max();
  const std::int32_t head = bounds_[2 * task];
  const std::int32_t tail = bounds_[2 * task + 1];
  Time hull[2] = {none, none};
  other_ends[0] = other_ends[1] = none;
  int least = std::numeric_limits<int>::max();
  int left = 0;
  int last = 0;
  for (const int mode : graph_.modes[task]) {
    if (presence_[mode] == Presence::absent) continue;
    const int duration = graph_.durations[mode];
    const Time own[2] = {std::max(head, bounds_[2 * mode]), std::max(tail, bounds_[2 * mode + 1])};
    if (own[0] + duration + own[1] > 0) {
      if (!drop(mode)) return false;
      continue;
    }
    if (own[0] + own[1] > Time{bounds_[2 * mode]} + bounds_[2 * mode + 1]) wake_resources(mode);
    for (int side = 0; side < 2; ++side) {
      bounds_[2 * mode + side] = static_cast<std::int32_t>(own[side]);
      hull[side] = std::min(hull[side], own[side]);
      other_ends[side] = std::min(other_ends[side], own[side] + duration);
    }
    least = std::min(least, duration);
    last = mode;
    ++left;
  }
  if (left == 0) return false;
  if (hull[0] > head || hull[1] > tail || least > state_.lengths_[task]) wake_resources(task);
  bounds_[2 * task] = static_cast<std::int32_t>(hull[0]);
  bounds_[2 * task + 1] = static_cast<std::int32_t>(hull[1]);
  state_.lengths_[task] = least;
  if (left == 1 && presence_[task] == Presence::present && presence_[last] == Presence::open) {
    presence_[last] = Presence::present;
    wake_resources(last);
  }
  return true;
}

bool GeneralPropagation::settle(int task) {
  if (presence_[task] == Presence::absent) return true;
  const Time duration = graph_.durations[task];
  Time other_ends[2] = {bounds_[2 * task] + duration, bounds_[2 * task + 1] + duration};
  const bool fits = graph_.modes[task].empty() ? other_ends[0] + bounds_[2 * task + 1] <= 0
                                               : take_hull(task, other_ends);
  if (!fits) return drop(task);
  if (presence_[task] != Presence::present) return true;
  for (int side = 0; side < 2; ++side) {
    const int bound = 2 * task + side;
    for (const auto& [target, gap] : graph_.arcs[bound]) {
      if (!raise(target, other_ends[side] + gap)) return false;
    }
    for (const auto& [target, gap] : graph_.waits[bound]) {
      if (!raise_other_end(target, bounds_[bound] + gap)) return false;
    }
  }
  return true;
}

void GeneralPropagation::gather(int resource) {
  const std::vector<int>& members = graph_.members()[resource];
  Gathered& own = scratch_.gathered;
  if (own.slots.size() < members.size()) {
    for (auto* row : {&own.numbers, &own.slots, &own.positions, &own.number_at, &own.durations,
                      &own.paddings}) {
      row->resize(members.size());
    }
    std::iota(own.numbers.begin(), own.numbers.end(), 0);
    own.bounds.resize(2 * members.size());
    own.optional.resize(members.size());
  }
  int count = 0;
  int tasks = 0;
  int open = 0;
  Time begin = max_time;
  Time end = -max_time;
  for (int position = 0; position < std::ssize(members); ++position) {
    const int slot = members[position];
    own.number_at[position] = -1;
    if (presence_[slot] == Presence::absent) continue;
    if (graph_.task_of[slot] >= 0) {
      begin = std::min(begin, state_.earliest_start(slot));
      end = std::max(end, state_.latest_end(slot));
      ++tasks;
    } else if (state_.earliest_start(slot) >= end || state_.latest_end(slot) <= begin) {
      continue;
    }
    own.number_at[position] = count;
    own.slots[count] = slot;
    own.positions[count] = position;
    own.bounds[2 * count] = bounds_[2 * slot];
    own.bounds[2 * count + 1] = bounds_[2 * slot + 1];
    own.durations[count] = static_cast<int>(state_.duration(slot));
    own.optional[count] = presence_[slot] == Presence::open ? 1 : 0;
    open += own.optional[count++];
  }
  own.count = count;
  own.tasks = tasks;
  own.open = open;
}

void GeneralPropagation::gather_arcs(int resource) {
  Gathered& own = scratch_.gathered;
  const OneMachine::Arcs all = own.arcs = state_.arcs_on(resource);
  if (all.empty() || own.count == std::ssize(graph_.members()[resource])) return;
  const std::ptrdiff_t words = OneMachine::Arcs::words_per_row(own.count);
  own.arc_rows.assign(2 * words * own.count, 0);
  std::uint64_t* const successors = own.arc_rows.data();
  std::uint64_t* const predecessors = successors + words * own.count;
  for (int from = 0; from < own.count; ++from) {
    const std::uint64_t* row = all.successors + std::ptrdiff_t{own.positions[from]} * all.row_words;
    for (int word = 0; word < all.row_words; ++word) {
      for (std::uint64_t bits = row[word]; bits != 0; bits &= bits - 1) {
        const int to = own.number_at[64 * word + std::countr_zero(bits)];
        if (to < 0) continue;
        successors[from * words + to / 64] |= std::uint64_t{1} << (to % 64);
        predecessors[to * words + from / 64] |= std::uint64_t{1} << (from % 64);
      }
    }
  }
  own.arcs = {successors, predecessors, static_cast<int>(words)};
}

/// For the usual rules, a task is lengthened by the least setup that can follow it. Not beside
/// downtime, in which a setup may lie.
bool GeneralPropagation::filter(int resource, const Rules& rules) {
  gather(resource);
  Gathered& own = scratch_.gathered;
  if (own.open == own.count) return true;
  gather_arcs(resource);
  const SetupGaps& gaps = graph_.setup_gaps[resource];
  if (!gaps.empty() && !follow_setups(resource)) return false;

  const bool padded = !gaps.empty() && own.tasks == own.count;
  OneMachine::FixedTasks tasks{own.bounds.data(), own.durations.data(),
                               std::span(own.numbers).first(own.count)};
  tasks.begin = max_time;
  tasks.end = -max_time;
  for (int number = 0; number < own.count; ++number) {
    int padding = padded ? gaps.paddings[gaps.kind_of[own.positions[number]]] : 0;
    const Time end = -Time{own.bounds[2 * number + 1]};
    if (std::max<Time>(end, own.durations[number]) + padding > max_time) padding = 0;
    own.paddings[number] = padding;
    own.durations[number] += padding;
    own.bounds[2 * number + 1] -= padding;
    tasks.work += own.durations[number];
    tasks.begin = std::min<Time>(tasks.begin, own.bounds[2 * number]);
    tasks.end = std::max(tasks.end, end + padding);
  }
  tasks.arcs = own.arcs;
  if (own.open > 0) tasks.optional = std::span(own.optional).first(own.count);
  const Algorithm algorithm = graph_.options.algorithm;
  const bool passed = filter_resource(
      tasks, rules, algorithm, OneMachine::filter_sorts(own.count, algorithm), {},
      [&](int bound, Time value) {
        const int side = bound % 2;
        return raise(2 * own.slots[bound / 2] + side, value + side * own.paddings[bound / 2]);
      });
  // Last, as this may move the rows that `own.arcs` points to.
  if (passed && !gaps.empty()) record_forced_orders(resource);
  return passed;
}

}  // namespace Disjunctive
