#include "improve/general/general_improver.hh"

#include <algorithm>
#include <cstdlib>

#include "improve/general/annealing.hh"
#include "improve/general/dispatching.hh"
#include "improve/general/insertion_walk.hh"

namespace Disjunctive::LocalSearch {
namespace {

/// Filling gaps takes quadratic time at worst.
constexpr int max_tasks_for_filling = 20'000;
/// In the pool, a schedule that misses a deadline ranks below this.
constexpr Time overdue = unlimited_cost;

/// A task of no duration goes before the others that start with it.
TaskList list_of(const TaskGraph& graph, const Solution& solution) {
  TaskList list{{}, std::vector<int>(graph.size())};
  std::vector<double> keys(graph.size());
  for (int task = 0; task < graph.size(); ++task) {
    const auto options = graph.options[task];
    const auto option =
        std::ranges::find(options, solution.slot_of(task), &TaskGraph::Option::slot);
    list.options[task] = static_cast<int>(option - options.begin());
    keys[task] = static_cast<double>(solution.starts[task]) + (option->duration > 0 ? 0.5 : 0);
  }
  list.order = order_by(graph, keys);
  return list;
}

Solution solution_of(const TaskGraph& graph, const Walk::Best& best) {
  Solution solution{.starts = {}, .cost = best.cost};
  for (int task = 0; task < graph.size(); ++task) {
    const TaskGraph::Option& option = graph.options[task][best.options[task]];
    solution.starts.push_back(best.ends[task] - option.duration);
    solution.slots.push_back(option.slot);
  }
  return solution;
}

Walk::Best schedule_of(const TaskGraph& graph, const TaskList& list) {
  Lineup lineup(graph);
  lineup.load(list);
  const Time* const ends = lineup.reach(earlier);
  return {{ends, ends + graph.size()}, list.options, lineup.cost(), lineup.excess()};
}

void admit(const TaskGraph& graph, ElitePool& pool, const Solution& solution, Time excess,
           bool polished) {
  const TaskList list = list_of(graph, solution);
  Ranks member(graph.size());
  for (int place = 0; place < graph.size(); ++place) member[list.order[place]] = place;
  member.insert(member.end(), list.options.begin(), list.options.end());
  pool.admit(std::move(member), excess > 0 ? overdue + excess : solution.cost, polished);
}

void record(const TaskGraph& graph, ElitePool& pool, const Walk::Best& best) {
  if (best.excess > 0 || best.cost >= pool.best_cost()) return;
  for (int task = 0; task < graph.size(); ++task) {
    if (best.ends[task] + graph.problem.delivery(task) > max_time) return;
  }
  pool.record(solution_of(graph, best));
}

}  // namespace

std::int64_t general_distance(const Ranks& one, const Ranks& other) {
  constexpr int places_for_an_option = 20;
  const std::size_t tasks = one.size() / 2;
  std::int64_t sum = 0;
  for (std::size_t task = 0; task < tasks; ++task) {
    sum += std::abs(one[task] - other[task]) +
           (one[tasks + task] != other[tasks + task] ? places_for_an_option : 0);
  }
  return sum;
}

void offer_to_pool(const TaskGraph& graph, ElitePool& pool, const Solution& solution) {
  pool.record(solution);
  admit(graph, pool, solution, 0, true);
}

void offer_dispatched(const TaskGraph& graph, ElitePool& pool) {
  record(graph, pool, schedule_of(graph, dispatch(graph, nullptr)));
}

GeneralImprover::GeneralImprover(const TaskGraph& graph, ElitePool& pool, std::uint64_t seed)
    : graph_(graph), pool_(pool), random_(seed), lineup_(graph) {
  if (graph.cost.kind != Cost::Kind::sum && graph.deadlines.empty() &&
      graph.problem.downtime.empty()) {
    walk_ = std::make_unique<InsertionWalk>(lineup_, random_);
  } else {
    walk_ = std::make_unique<Annealing>(lineup_, random_);
  }
}

/// Each task starts between its places in the two, so the orders that they share are kept. The
/// share of the way varies from job to job.
TaskList GeneralImprover::blend(const Ranks& from, const Ranks& towards) {
  const int size = graph_.size();
  const double share = 0.3 + 0.2 * random_.fraction();
  const double spread = graph_.cost.kind == Cost::Kind::sum ? 0.5 : 0.2;
  std::vector<double> shares(size);
  std::vector<double> keys(size);
  TaskList list{{}, std::vector<int>(size)};
  for (const int task : lineup_.order()) {
    const auto before = graph_.arcs[earlier][task];
    shares[task] = before.empty()
                       ? std::clamp(share + spread * (2 * random_.fraction() - 1), 0.0, 1.0)
                       : shares[before.front().task];
    keys[task] = from[task] + shares[task] * (towards[task] - from[task]);
    list.options[task] = (random_.fraction() < shares[task] ? towards : from)[size + task];
  }
  list.order = order_by(graph_, keys);
  if (size <= max_tasks_for_filling) list.order = fill_gaps(graph_, list);
  return list;
}

std::optional<Solution> GeneralImprover::member_to_polish() {
  const std::shared_ptr<const Ranks> member = pool_.next_to_polish();
  if (!member) return std::nullopt;
  const int size = graph_.size();
  TaskList list{std::vector<int>(size), {member->begin() + size, member->end()}};
  for (int task = 0; task < size; ++task) list.order[(*member)[task]] = task;
  const Walk::Best schedule = schedule_of(graph_, list);
  return schedule.excess == 0 ? std::optional(solution_of(graph_, schedule)) : std::nullopt;
}

/// The first walk goes on from the best schedule so far.
void GeneralImprover::begin_walk() {
  const bool first = !std::exchange(has_walked_, true);
  const ElitePool::Plan plan =
      first ? ElitePool::Plan{{}, {}, pool_.first_patience()} : pool_.next_plan(random_);
  const bool resumes = first && pool_.has_best();
  lineup_.load(resumes     ? list_of(graph_, pool_.best())
               : plan.from ? blend(*plan.from, *plan.towards)
                           : dispatch(graph_, &random_));
  walk_->start(plan.patience, !plan.from && !resumes);
  work_ += 1000 + 300 * static_cast<std::uint64_t>(graph_.size());
  walking_ = true;
}

void GeneralImprover::run(std::uint64_t work, Time lower_bound, const Stop& stop) {
  constexpr std::uint64_t work_between_checks = 50'000;
  allowed_ = std::min(allowed_, spent()) + work;
  while (spent() < allowed_ && pool_.best_cost() > lower_bound && !stop.reached()) {
    if (!walking_) begin_walk();
    const Walk::Best& best = walk_->best();
    const auto over = [&] {
      return walk_->over() || (best.excess == 0 && best.cost <= lower_bound);
    };
    for (const std::uint64_t until = spent() + work_between_checks; !over() && spent() < until;)
      walk_->step();
    if (!over()) continue;
    record(graph_, pool_, best);
    admit(graph_, pool_, solution_of(graph_, best), best.excess, false);
    walking_ = false;
  }
  if (walking_) record(graph_, pool_, walk_->best());
}

}  // namespace Disjunctive::LocalSearch
