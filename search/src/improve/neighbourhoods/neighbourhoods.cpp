#include "improve/neighbourhoods/neighbourhoods.hh"

#include <algorithm>
#include <cmath>
#include <utility>

#include "improve/neighbourhoods/first_schedule.hh"
#include "proof/conflict_chooser.hh"
#include "support/pairs.hh"

namespace Disjunctive {
namespace {

constexpr double first_failure_limit = 30;
/// How often the rounds may cover a solution without a gain before it counts as idle.
constexpr double most_idle_covers = 3;
constexpr double wandering_share = 0.3;
constexpr int rounds_before_escape = 100;
/// An escape may end this much above the best cost, as a share of it.
constexpr double escape_margin = 0.04;
constexpr std::size_t max_kept_arc_bytes = std::size_t{16} << 20;
constexpr double size_step = 1.03;
constexpr double gain_memory = 30;

}  // namespace

Neighbourhoods::Neighbourhoods(const ShopState& root, NodeModel& model, const Cost& aim,
                               bool side_constraints, std::uint64_t seed)
    : root_(root),
      model_(model),
      random_(seed),
      free_tasks_(root, aim),
      span_(serial_length(root)),
      orders_are_affordable_(arc_bytes(root) <= max_kept_arc_bytes) {
  for (const FreeTasks::Shape shape : FreeTasks::shapes) {
    const double size = std::min(20, root.size());
    if (orders_are_affordable_) kinds_.push_back({shape, false, size});
    if (side_constraints || !orders_are_affordable_) kinds_.push_back({shape, true, size});
  }
}

bool Neighbourhoods::keep(SearchNode& node, const Solution& solution, const std::vector<bool>& free,
                          bool starts) const {
  ShopState& state = node.state;
  Time end = state.min_makespan();
  for (int task = 0; task < state.size(); ++task) {
    const int slot = solution.slot_of(task);
    if (slot != Solution::absent) end = std::max(end, solution.starts[task] + state.duration(slot));
    if (free[task]) continue;
    if (!(slot == Solution::absent ? state.exclude(task) : state.include(slot))) return false;
    if (starts && slot != Solution::absent &&
        !(state.start_at_or_after(slot, solution.starts[task]) &&
          state.start_at_or_before(slot, solution.starts[task]))) {
      return false;
    }
  }
  if (!state.limit_makespan(end + span_)) return false;
  if (starts) return true;
  std::vector<std::tuple<Time, Time, int>> line;
  for (const std::vector<int>& slots : state.members()) {
    line.clear();
    for (const int slot : slots) {
      const int task = state.task_of(slot);
      if (task < 0 || free[task] || !state.is_present(slot)) continue;
      line.emplace_back(solution.starts[task], state.duration(slot), slot);
    }
    std::ranges::sort(line);
    for (std::size_t place = 1; place < line.size(); ++place) {
      if (!state.select(std::get<2>(line[place - 1]), std::get<2>(line[place]))) return false;
    }
  }
  return true;
}

FindResult Neighbourhoods::search(const Solution& solution, const std::vector<bool>& free,
                                  bool keeps_starts, Time cost_limit, Solution guide,
                                  const FindOptions& options) {
  SearchNode node{.state = root_, .cost_limit = cost_limit};
  if (!keep(node, solution, free, keeps_starts) || !node.state.propagate(options.stop)) {
    return {.best = {}, .exhausted = true, .nodes = 1};
  }
  ConflictChooser chooser(node.state, std::move(guide));
  return find_schedule(std::move(node), model_, chooser, options);
}

FindResult Neighbourhoods::realise(const Solution& proposal, Time cost_limit, const Stop& stop) {
  const std::vector<bool> free(root_.size());
  const FindOptions options{.stop = stop, .failure_limit = 20};
  FindResult result = search(proposal, free, true, cost_limit, {}, options);
  if (result.best || !orders_are_affordable_) return result;
  return search(proposal, free, false, cost_limit, proposal, options);
}

Neighbourhoods::Kind& Neighbourhoods::draw_kind() {
  const auto merit = [](const Kind& kind) { return (kind.gain + 0.01) / kind.nodes; };
  double total = 0;
  for (const Kind& kind : kinds_) total += merit(kind);
  double ticket = total * random_.fraction();
  for (Kind& kind : kinds_) {
    if ((ticket -= merit(kind)) < 0) return kind;
  }
  return kinds_.back();
}

bool Neighbourhoods::is_idle() const {
  return idle_covers_ > most_idle_covers;
}

std::optional<Solution> Neighbourhoods::turn_to(const Solution& solution) {
  const bool gained = current_.cost < cost_when_taken_ && best_ && current_.cost > best_->cost;
  Solution last = std::exchange(current_, {solution.starts, solution.slots, solution.cost});
  cost_when_taken_ = solution.cost;
  idle_rounds_ = 0;
  idle_covers_ = 0;
  return gained ? std::optional(std::move(last)) : std::nullopt;
}

/// Some rounds may end at an equal cost. After many idle ones, a round may end at a worse.
std::uint64_t Neighbourhoods::improve(const std::shared_ptr<const Solution>& best, const Stop& stop,
                                      const OnSolution& on_solution) {
  if (best != best_) {
    best_ = best;
    if (current_.starts.empty() || best->cost < current_.cost) turn_to(*best);
  }
  Kind& kind = draw_kind();
  const std::vector<bool> free =
      free_tasks_.draw(kind.shape, static_cast<int>(kind.size), current_, random_);
  const bool escapes = ++idle_rounds_ > rounds_before_escape;
  const bool wanders = escapes || random_.fraction() < wandering_share;
  const Time slack = escapes ? 1 + static_cast<Time>(escape_margin * random_.fraction() *
                                                     std::abs(static_cast<double>(best->cost)))
                             : 0;
  const Time limit = escapes ? best->cost + slack : current_.cost - (wanders ? 0 : 1);

  Solution guide{current_.starts, current_.slots};
  if (wanders) {
    // Following the old schedule would only find it again.
    const Time blur = 1 + 4 * span_ / std::max(1, root_.size());
    for (int task = 0; task < root_.size(); ++task) {
      if (!free[task]) continue;
      guide.starts[task] +=
          static_cast<Time>((2 * random_.fraction() - 1) * static_cast<double>(blur));
      if (!guide.slots.empty() && random_.below(3) == 0) guide.slots[task] = root_.size();
    }
  }
  const auto failures = static_cast<std::uint64_t>(first_failure_limit +
                                                   std::sqrt(static_cast<double>(++rounds_)) / 2);
  const FindResult result = search(current_, free, kind.keeps_starts, limit, std::move(guide),
                                   {stop, failures, !escapes, on_solution});
  const bool gained = result.best && result.best->cost < current_.cost;
  kind.gain += ((gained ? 1 : 0) - kind.gain) / gain_memory;
  const std::uint64_t nodes = result.nodes + 20;
  kind.nodes += (static_cast<double>(nodes) - kind.nodes) / gain_memory;
  if (!escapes) {
    kind.size = std::clamp<double>(result.exhausted ? kind.size * size_step : kind.size / size_step,
                                   1, std::max(1, root_.size()));
  }
  idle_covers_ = gained ? 0 : idle_covers_ + kind.size / std::max(1, root_.size());
  if (gained || (escapes && result.best)) idle_rounds_ = 0;
  if (result.best) current_ = {result.best->starts, result.best->slots, result.best->cost};
  return nodes;
}

}  // namespace Disjunctive
