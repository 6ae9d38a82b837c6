#include <disjunctive/shop_state.hh>

#include <disjunctive/one_machine/orders.hh>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "shop/shop_graph.hh"

namespace Disjunctive {
namespace {

/// Calls `visit(resource, position of first, position of second)` for each resource with both.
template <class Visit>
void for_each_shared_resource(const ShopGraph& graph, int first, int second, Visit visit) {
  const auto ones = graph.resources[first];
  const auto others = graph.resources[second];
  for (std::size_t one = 0; one < ones.size(); ++one) {
    for (std::size_t other = 0; other < others.size(); ++other) {
      if (ones[one] != others[other]) continue;
      visit(ones[one], graph.positions[first][one], graph.positions[second][other]);
    }
  }
}

/// The same for all the slots that stand for the two: a task and its present mode are one.
template <class Visit>
void for_each_meeting(const ShopGraph& graph, const ShopState& state, int first, int second,
                      Visit visit) {
  for_each_shared_resource(graph, first, second, visit);
  if (graph.problem.modes.empty()) return;
  const auto twin = [&](int slot) {
    if (slot < state.size()) return state.running_slot(slot);
    return graph.task_of[slot] >= 0 && state.is_present(slot) ? graph.task_of[slot] : slot;
  };
  const int first_twin = twin(first);
  const int second_twin = twin(second);
  if (first_twin != first) for_each_shared_resource(graph, first_twin, second, visit);
  if (second_twin == second) return;
  for_each_shared_resource(graph, first, second_twin, visit);
  if (first_twin != first) for_each_shared_resource(graph, first_twin, second_twin, visit);
}

}  // namespace

ShopState::ShopState(ShopProblem problem, Time max_makespan, const ShopOptions& options,
                     Time earliest)
    : graph_(std::make_shared<const ShopGraph>(std::move(problem), options, earliest)),
      durations_(graph_->durations.data()),
      size_(graph_->problem.size()),
      unchecked_cycles_(graph_->has_cycle) {
  if (std::max(std::abs(max_makespan), std::abs(earliest)) > max_time) {
    throw std::invalid_argument("a shop's times must lie within Gecode's integer limits");
  }
  const std::vector<int>& releases = graph_->problem.releases;
  bounds_.resize(2 * (size_ + 1));
  pending_.resize(bounds_.size());
  for (int task = 0; task <= size_; ++task) {
    const Time release = task < std::ssize(releases) ? releases[task] : earliest;
    bounds_[2 * task] = static_cast<std::int32_t>(std::max(earliest, release));
    bounds_[2 * task + 1] = static_cast<std::int32_t>(-max_makespan);
    for (const int bound : {2 * task, 2 * task + 1}) pending_[graph_->rank[bound]] = bound;
  }
  orders_.resize(graph_->orders_begin.back());
  for (int resource = 0; resource < std::ssize(graph_->problem.resources); ++resource) {
    OneMachine::reset_orders(graph_->orders_of(resource, orders_));
  }
  if (graph_->is_general) add_slots();
  limit_ends();
}

/// A window may be left inside out, for `propagate` to find.
void ShopState::limit_ends() {
  const ShopProblem& shop = graph_->problem;
  const auto limit = [&](int slot, Time end) {
    const Time tail = std::clamp<Time>(-end, bounds_[2 * slot + 1], max_time + 1);
    bounds_[2 * slot + 1] = static_cast<std::int32_t>(tail);
  };
  for (int task = 0; task < std::ssize(shop.deadlines); ++task) limit(task, shop.deadlines[task]);
  for (int task = 0; task < std::ssize(shop.latest_starts); ++task) {
    if (modes_of(task).empty()) limit(task, shop.latest_starts[task] + duration(task));
    for (const int mode : modes_of(task)) limit(mode, shop.latest_starts[task] + duration(mode));
  }
}

void ShopState::add_slots() {
  const ShopProblem& shop = graph_->problem;
  presence_.assign(graph_->durations.size(), Presence::present);
  for (const int task : shop.optional) presence_[task] = Presence::open;
  if (!shop.modes.empty()) lengths_ = shop.durations;
  for (const Mode& mode : shop.modes) {
    presence_[slots()] = Presence::open;
    pending_.push_back(2 * slots());
    bounds_.insert(bounds_.end(), {bounds_[2 * mode.task], bounds_[2 * mode.task + 1]});
  }
  for (const Downtime& down : graph_->downtime)
    bounds_.insert(bounds_.end(), {down.start, -down.end});
  for (int resource = 0; resource < std::ssize(members()); ++resource) {
    const SetupGaps& gaps = graph_->setup_gaps[resource];
    for (std::size_t position = 0; position < gaps.kind_of.size(); ++position) {
      std::int32_t& head = bounds_[2 * members()[resource][position]];
      head = static_cast<std::int32_t>(std::max<Time>(head, gaps.openings[gaps.kind_of[position]]));
    }
  }
}

void ShopState::add_max_waits(std::span<const MaxWait> waits) {
  ShopProblem larger = graph_->problem;
  larger.max_waits.insert(larger.max_waits.end(), waits.begin(), waits.end());
  graph_ = std::make_shared<const ShopGraph>(std::move(larger), graph_->options, graph_->earliest);
  durations_ = graph_->durations.data();
  unchecked_cycles_ = true;
  for (const MaxWait& wait : waits)
    pending_.insert(pending_.end(), {2 * wait.after, 2 * wait.before + 1});
}

const ShopProblem& ShopState::problem() const {
  return graph_->problem;
}

const SetupTimes& ShopState::setups() const {
  return graph_->setups;
}

std::span<const int> ShopState::resources_of(int task) const {
  return graph_->resources[task];
}

int ShopState::task_of(int slot) const {
  return is_general() ? graph_->task_of[slot] : slot;
}

std::span<const int> ShopState::modes_of(int task) const {
  return lengths_.empty() ? std::span<const int>() : graph_->modes[task];
}

int ShopState::running_slot(int task) const {
  for (const int mode : modes_of(task)) {
    if (is_present(mode)) return mode;
  }
  return task;
}

const std::vector<std::vector<int>>& ShopState::members() const {
  return graph_->members();
}

bool ShopState::include(int slot) {
  if (presence(slot) != Presence::open) return is_present(slot);
  presence_[slot] = Presence::present;
  pending_.push_back(2 * slot);
  const int task = task_of(slot);
  return task == slot || (include(task) && std::ranges::all_of(modes_of(task), [&](int mode) {
                            return mode == slot || exclude(mode);
                          }));
}

bool ShopState::exclude(int slot) {
  if (presence(slot) != Presence::open) return !is_present(slot);
  presence_[slot] = Presence::absent;
  pending_.push_back(2 * slot);
  return std::ranges::all_of(modes_of(slot), [&](int mode) { return exclude(mode); });
}

OneMachine::Arcs ShopState::arcs_on(int resource) const {
  if (arcs_.empty() || arcs_[resource] == 0) return {};
  const int tasks = static_cast<int>(graph_->members()[resource].size());
  const int words = OneMachine::Arcs::words_per_row(tasks);
  const std::uint64_t* rows = arcs_.data() + arcs_[resource];
  return {rows, rows + std::ptrdiff_t{tasks} * words, words};
}

bool ShopState::selected(int before, int after) const {
  if (arcs_.empty()) return false;
  bool found = false;
  for_each_meeting(*graph_, *this, before, after, [&](int resource, int from, int to) {
    found = found || arcs_on(resource).has(from, to);
  });
  return found;
}

void ShopState::add_arc(int resource, int from, int to) {
  const std::size_t tasks = graph_->members()[resource].size();
  const std::size_t words = OneMachine::Arcs::words_per_row(static_cast<int>(tasks));
  if (arcs_.empty()) arcs_.resize(graph_->members().size());
  if (arcs_[resource] == 0) {
    arcs_[resource] = arcs_.size();
    arcs_.resize(arcs_.size() + 2 * tasks * words);
  }
  std::uint64_t* rows = arcs_.data() + arcs_[resource];
  rows[from * words + to / 64] |= std::uint64_t{1} << (to % 64);
  rows[(tasks + to) * words + from / 64] |= std::uint64_t{1} << (from % 64);
}

bool ShopState::select(int before, int after) {
  const bool binds = is_present(before) && is_present(after);
  if (binds && duration(before) + duration(after) > 0 && selected(after, before)) return false;
  bool shared = false;
  if (before != after) {
    for_each_meeting(*graph_, *this, before, after, [&](int resource, int from, int to) {
      shared = true;
      add_arc(resource, from, to);
      pending_.push_back(2 * graph_->members()[resource][to]);
    });
  }
  if (!shared)
    throw std::invalid_argument("an arc joins two different tasks that share a resource");
  return !binds || (start_at_or_after(after, earliest_end(before)) &&
                    tighten(2 * before + 1, -latest_start(after)) && select_implied(before, after));
}

/// Orders each further pair of the two tasks' jobs whose opposite order would close a cycle.
bool ShopState::select_implied(int before, int after) {
  const TiedJobs& tied = graph_->tied_jobs;
  const int first_job = tied.job_of(before);
  const int second_job = tied.job_of(after);
  if (first_job < 0 || second_job < 0 || first_job == second_job) return true;
  for (const int one : tied.tasks_of(first_job)) {
    const Time lead = tied.distance(one, before) + duration(before);
    for (const int other : tied.tasks_of(second_job)) {
      if (lead + tied.distance(after, other) + duration(other) <= 0) continue;
      bool open = false;
      for_each_shared_resource(*graph_, one, other, [&](int resource, int from, int to) {
        open = open || !arcs_on(resource).has(from, to);
      });
      if (open && earliest_end(other) <= latest_start(one) && !select(one, other)) return false;
    }
  }
  return true;
}

bool ShopState::tighten(int bound, Time value) {
  if (value <= bounds_[bound]) return true;
  if (value > -(duration(bound / 2) + bounds_[bound ^ 1])) return exclude(bound / 2);
  bounds_[bound] = static_cast<std::int32_t>(value);
  pending_.push_back(bound);
  return true;
}

Time ShopState::ceiling(int bound) const {
  const Time own = -(duration(bound / 2) + bounds_[bound ^ 1]);
  const std::span<const int> modes = modes_of(bound / 2);
  if (modes.empty()) return own;
  Time highest = std::numeric_limits<std::int32_t>::min();
  for (const int mode : modes) {
    if (presence_[mode] == Presence::absent) continue;
    highest = std::max(highest, -(duration(mode) + bounds_[2 * mode + 1 - bound % 2]));
  }
  return std::min(own, highest);
}

bool ShopState::cap(int bound, Time value) {
  const auto cap_slot = [&](int slot) {
    return presence(slot) == Presence::absent ||
           tighten(2 * slot + 1 - bound % 2, -(value + duration(slot)));
  };
  const std::span<const int> modes = modes_of(bound / 2);
  return modes.empty() ? cap_slot(bound / 2) : std::ranges::all_of(modes, cap_slot);
}

}  // namespace Disjunctive
