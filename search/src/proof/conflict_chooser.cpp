#include "proof/conflict_chooser.hh"

#include <disjunctive/setup_times.hh>

#include <algorithm>
#include <numeric>

#include "support/pairs.hh"

namespace Disjunctive {
namespace {

/// Each task is compared with at most this many of those that start next.
constexpr std::size_t max_partners = 32;
constexpr std::size_t max_arc_bytes = std::size_t{256} << 10;
constexpr Time not_present = 2 * max_time;

}  // namespace

ConflictChooser::ConflictChooser(const ShopState& root, Solution guide)
    : guide_(std::move(guide)),
      blame_(root.slots()),
      selects_arcs_(root.is_general() || arc_bytes(root) <= max_arc_bytes),
      refused_earliest_(root.size()) {
  for (int resource = 0; resource < std::ssize(root.members()); ++resource) {
    const std::vector<int>& slots = root.members()[resource];
    if (slots.size() < 2) continue;
    Line& line = lines_.emplace_back(Line{resource, {}});
    line.windows.reserve(slots.size());
    // Propagation keeps the earliest starts out of downtime.
    for (int position = 0; position < std::ssize(slots); ++position) {
      const int slot = slots[position];
      if (root.task_of(slot) < 0 || root.presence(slot) == Presence::absent) continue;
      line.windows.push_back({.slot = slot, .position = position});
    }
  }
}

std::span<const ConflictChooser::Window> ConflictChooser::refresh(Line& line,
                                                                  const ShopState& state) {
  std::size_t present = 0;
  for (Window& window : line.windows) {
    const bool runs = state.is_present(window.slot);
    window.earliest_start = runs ? state.earliest_start(window.slot) : not_present;
    window.earliest_end = runs ? state.earliest_end(window.slot) : not_present;
    window.latest_start = state.latest_start(window.slot);
    present += runs ? 1 : 0;
  }
  // A task of zero duration goes before the others that start with it: it overlaps none of them.
  const auto earlier = [](const Window& a, const Window& b) {
    if (a.earliest_start != b.earliest_start) return a.earliest_start < b.earliest_start;
    return a.earliest_end != b.earliest_end ? a.earliest_end < b.earliest_end : a.slot < b.slot;
  };
  if (!std::ranges::is_sorted(line.windows, earlier)) std::ranges::sort(line.windows, earlier);
  return std::span(line.windows).first(present);
}

std::optional<Branching> ConflictChooser::choose_mode(const ShopState& state) const {
  int chosen = -1;
  double least = 0;
  for (int task = 0; task < state.size(); ++task) {
    if (!is_undecided(state, task)) continue;
    const Time slack = state.latest_start(task) - state.earliest_start(task);
    double weight = blame_[task];
    for (const int mode : state.modes_of(task)) weight += blame_[mode] - 1;
    const double score = static_cast<double>(slack + 1) / std::max(weight, 1e-9);
    if (chosen >= 0 && score >= least) continue;
    chosen = task;
    least = score;
  }
  if (chosen < 0) return std::nullopt;
  const int guided = guide_.slots.empty() ? state.size() : guide_.slots[chosen];
  if (guided == Solution::absent) {
    if (!state.is_present(chosen)) return Branching{Condition::runs(chosen).negated()};
  } else if (state.presence(guided) == Presence::open) {
    return Branching{Condition::runs(guided)};
  }
  return Branching{Condition::runs(quickest_slot(state, chosen))};
}

void ConflictChooser::consider(const Window& a, const Window& b, Conflict& best) const {
  const auto forward = static_cast<double>(b.latest_start - a.earliest_end + 1);
  const auto backward = static_cast<double>(a.latest_start - b.earliest_end + 1);
  const double score = (forward + backward) / (blame_[a.slot] + blame_[b.slot]);
  if (best.before >= 0 && score >= best.score) return;
  best = forward >= backward ? Conflict{a.slot, b.slot, score} : Conflict{b.slot, a.slot, score};
}

/// If the neighbours that lack their setup are ordered already, propagation waits for the order of
/// the whole resource, and any open pair brings that closer.
void ConflictChooser::consider_setups(const ShopState& state, int resource,
                                      std::span<const Window> windows, Conflict& best) const {
  const OneMachine::Arcs arcs = state.arcs_on(resource);
  const auto is_open = [&](const Window& a, const Window& b) {
    return a.earliest_end <= b.latest_start && b.earliest_end <= a.latest_start &&
           !arcs.has(a.position, b.position) && !arcs.has(b.position, a.position);
  };
  bool waiting = false;
  for (std::size_t place = 0; place < windows.size(); ++place) {
    const Window& after = windows[place];
    const Window* before = place == 0 ? nullptr : &windows[place - 1];
    const int setup =
        state.setups().between(resource, before ? state.task_of(before->slot) : SetupTimes::nothing,
                               state.task_of(after.slot));
    if (setup == 0 || (before ? before->earliest_end : 0) + setup <= after.earliest_start) continue;
    if (before && is_open(*before, after)) {
      consider(*before, after, best);
    } else {
      waiting = true;
    }
  }
  for (std::size_t apart = 1; waiting && best.before < 0 && apart < windows.size(); ++apart) {
    for (std::size_t place = apart; place < windows.size(); ++place) {
      if (is_open(windows[place - apart], windows[place])) {
        consider(windows[place - apart], windows[place], best);
      }
    }
  }
}

std::optional<Branching> ConflictChooser::choose(const ShopState& state) {
  if (state.is_general()) {
    if (const auto choice = choose_mode(state)) return choice;
  }
  Conflict best;
  for (Line& line : lines_) {
    const std::span<const Window> windows = refresh(line, state);
    for (std::size_t i = 0; i < windows.size(); ++i) {
      const std::size_t end = std::min(windows.size(), i + 1 + max_partners);
      for (std::size_t j = i + 1; j < end && windows[j].earliest_start < windows[i].earliest_end;
           ++j) {
        consider(windows[i], windows[j], best);
      }
    }
    if (state.setups().on(line.resource)) consider_setups(state, line.resource, windows, best);
  }
  if (best.before < 0) return std::nullopt;
  if (!guide_.starts.empty() &&
      guide_.starts[state.task_of(best.after)] < guide_.starts[state.task_of(best.before)]) {
    std::swap(best.before, best.after);
  }
  if (selects_arcs_) return Branching{Condition::before(best.before, best.after)};
  // Otherwise the windows leave room only for the opposite order.
  return Branching{Condition::at_least(best.after, state.earliest_end(best.before))};
}

void ConflictChooser::learn(const Branching& choice, bool second, int, const ShopState* outcome) {
  if (outcome == nullptr) blame_.add(choice.first);
  if (second && choice.first.is_on_time()) refused_earliest_[choice.first.task] = true;
}

Branching ConflictChooser::start_early(const ShopState& state, int task) const {
  const Time earliest = state.earliest_start(task);
  return {Condition::at_most(task, refused_earliest_[task]
                                       ? std::midpoint(earliest, state.latest_start(task))
                                       : earliest)};
}

std::optional<Branching> ConflictChooser::choose_time(const ShopState& state) {
  const auto urgency = [&](int task) {
    return guide_.starts.empty() ? state.earliest_start(task) : guide_.starts[task];
  };
  int chosen = -1;
  for (int task = 0; task < state.size(); ++task) {
    if (!has_open_start(state, task)) continue;
    if (chosen < 0 || urgency(task) < urgency(chosen)) chosen = task;
  }
  if (chosen < 0) return std::nullopt;
  return start_early(state, chosen);
}

}  // namespace Disjunctive
