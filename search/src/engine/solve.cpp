#include <disjunctive/solve.hh>

#include <disjunctive/check.hh>
#include <disjunctive/write.hh>

#include <stdexcept>

#include "bounds/least_survivor.hh"
#include "engine/cluster/guest.hh"
#include "engine/cluster/host.hh"
#include "engine/conflict.hh"
#include "engine/instance_problem.hh"
#include "engine/keeper.hh"
#include "engine/worker.hh"
#include "support/arguments.hh"
#include "support/pairs.hh"
#include "support/threads.hh"

namespace Disjunctive {
namespace {

/// The nodes that each trial in the search for a conflict may take.
constexpr std::uint64_t nodes_for_a_trial = 20'000;
/// A general shop with too many pairs for ratings still gets a tree, up to this many tasks.
constexpr int max_tasks_for_tree = 10'000;
constexpr std::size_t short_machine = 16;
constexpr Time widest_certified_ratio = 1000;

/// One call of `solve`.
class Solver {
 public:
  /// `any_schedule` ends the search at the first.
  Solver(const Instance& instance, const SolveOptions& options, bool any_schedule)
      : options_(options),
        any_schedule_(any_schedule),
        shop_(instance, options.objective, options.max_makespan),
        horizon_(horizon(instance, options.objective)),
        board_(-unlimited_cost, first_target(), options.stop,
               [&](const Solution* news) { announce(news); }),
        team_{.board = board_,
              .threads = useful_threads(options.threads, shop_.problem.size()),
              .seed = options.seed,
              .aim = shop_.cost,
              .surrogate = std::make_unique<Surrogate>(shop_.problem, shop_.cost),
              .refutes = options.refute.has_value(),
              .in_cluster = options.cluster != nullptr && options.cluster->size() > 1} {
    board_.limit(options.node_limit, options.failure_limit);
    take_on_errands();
  }

  Result run() {
    Surrogate& surrogate = *team_.surrogate;
    board_.raise_lower_bound(surrogate.lower_bound());
    if (options_.initial) start_from(*options_.initial);
    if (keeper_) start_from(keeper_->saved());
    surrogate.team().dispatch();
    if (surrogate.is_exact()) {
      if (const std::optional<Solution> first = surrogate.team().take_news()) board_.offer(*first);
    }
    if (!board_.stop().reached()) plant_tree();
    if (!board_.stop().reached() || !errands_.empty()) search();
    bring_result_up_to_date();
    return result_;
  }

 private:
  [[nodiscard]] Time first_target() const {
    const Time limit =
        std::clamp(options_.refute.value_or(unlimited_cost), -unlimited_cost, unlimited_cost);
    if (shop_.cost.kind != Cost::Kind::makespan) return limit;
    return std::min({limit, max_time, options_.max_makespan.value_or(max_time)});
  }

  void take_on_errands() {
    if (team_.in_cluster && options_.cluster->rank() > 0) {
      errands_ = {
          &guest_.emplace(*options_.cluster, team_, shop_.cost, digest(shop_.problem, shop_.cost))};
      return;
    }
    const Checkpoints& checkpoints = options_.checkpoints;
    if (checkpoints.resume_from || checkpoints.save || !options_.certificate.empty()) {
      keeper_.emplace(options_, shop_, first_target(), team_);
    }
    if (team_.in_cluster) {
      errands_.push_back(
          &host_.emplace(*options_.cluster, team_, digest(shop_.problem, shop_.cost)));
    }
    if (keeper_) errands_.push_back(&*keeper_);
  }

  void start_from(const Checkpoint& saved) {
    board_.raise_lower_bound(saved.lower_bound);
    if (!saved.best) return;
    board_.offer(*saved.best);
    team_.surrogate->offer(*saved.best);
  }

  void start_from(const Schedule& schedule) {
    Solution solution = shop_.to_solution(schedule);
    solution.cost = objective_value(shop_.instance, schedule, options_.objective);
    if (schedule.makespan <= options_.max_makespan.value_or(max_time)) {
      board_.offer(solution);
    } else if (options_.objective != Objective::makespan) {
      return;
    }
    team_.surrogate->offer(solution);
  }

  /// On the short machines of a plain job shop, not-first/not-last takes more time than it saves.
  /// It can also creep when durations differ widely. Solver and checker then drop it, but not at
  /// the same point.
  [[nodiscard]] Rules rules(bool plain) const {
    const auto is_short = [](const auto& tasks) { return tasks.size() <= short_machine; };
    if (plain && std::ranges::all_of(shop_.problem.resources, is_short)) {
      return {.not_first_not_last = false};
    }
    if (!team_.certificate) return {};
    Time shortest = max_time;
    Time longest = 0;
    for (const Time duration : shop_.problem.durations) {
      if (duration > 0) shortest = std::min(shortest, duration);
      longest = std::max(longest, duration);
    }
    return {.not_first_not_last = longest <= widest_certified_ratio * shortest};
  }

  void plant_tree() {
    const ShopProblem& problem = shop_.problem;
    const bool plain = team_.surrogate->is_exact() && team_.surrogate->team().is_plain();
    const bool needed =
        team_.refutes || team_.in_cluster ||
        (!plain && (!board_.has_solution() || problem.size() <= max_tasks_for_tree));
    if (!needed && !PairRatings::suits(problem)) return;
    ShopState root(problem, horizon_, {.rules = rules(plain)});
    if (!plain) {
      if (!root.propagate(board_.stop())) return board_.raise_lower_bound(board_.target() + 1);
      if (!root.at_fixpoint()) return;
      team_.root = root;
    }
    const std::optional<Condition> order = shop_.order_against_symmetry();
    if (order && arc_bytes(root) < 1 << 20 && !order->impose(root)) {
      throw std::logic_error("a symmetric shop has no schedule");
    }
    const std::shared_ptr<Proof> remote = guest_ ? guest_->join_proof(root) : nullptr;
    team_.proofs = std::make_unique<Proofs>(team_, std::move(root),
                                            shop_.cost.kind == Cost::Kind::makespan, remote);
    if (keeper_) keeper_->resume_proofs();
  }

  void search() {
    FlatModel model(shop_.cost);  // it has no state, so the threads can share it
    Worker first(team_, model, 0);
    const auto on_thread = [&](int thread) {
      if (thread == 0) return work(first, true);
      Worker other(team_, model, thread);
      work(other, false);
    };
    run_on_threads(board_.stop().reached() ? 1 : team_.threads, on_thread, [&] { board_.close(); });
    for (Errand* errand : errands_) errand->finish(first);
  }

  void run_errands(Worker& worker) {
    for (Errand* errand : errands_) errand->attend(worker);
    if (!options_.on_share_done) return;
    if (const std::optional<double> share = worker.estimate_share_done())
      options_.on_share_done(*share);
  }

  /// Without a tree, the limits on nodes and failures count the work that so many nodes would take.
  /// Most huge job shops end at their first bound. For the others, one thread tries `Local` once.
  void work(Worker& worker, bool is_first) {
    const Stop::Clock::time_point began = Stop::Clock::now();
    for (bool bounded = !is_first || !team_.surrogate->team().is_plain();
         !board_.stop().reached();) {
      if (is_first) run_errands(worker);
      worker.take_turn();
      if (team_.proofs) continue;
      board_.count_as_if(static_cast<std::uint64_t>(worker.effort()));
      if (worker.effort() > 1000 && !std::exchange(bounded, true)) {
        board_.raise_lower_bound(local_bound(shop_.problem, board_.lower_bound(), board_.stop()));
      }
    }
    board_.close();
    worker.give_back_subtrees();
    team_.total_time += std::chrono::nanoseconds(Stop::Clock::now() - began).count();
  }

  void announce(const Solution* news) {
    if (news != nullptr) {
      Schedule schedule = shop_.to_schedule(*news);
      if (const auto faults = check(shop_.instance, schedule); !faults.empty()) {
        throw std::logic_error("the solver made an invalid schedule: " + faults.front());
      }
      if (objective_value(shop_.instance, schedule, options_.objective) > news->cost) {
        throw std::logic_error("the solver misjudged one of its own schedules");
      }
      result_.schedule = std::move(schedule);
      if (any_schedule_) board_.close();
    }
    bring_result_up_to_date();
    if (options_.on_progress) options_.on_progress(result_);
  }

  void bring_result_up_to_date() {
    const bool settled = board_.is_settled();
    result_.status = result_.schedule ? (settled ? Status::optimal : Status::feasible)
                                      : (settled ? Status::infeasible : Status::unknown);
    // A refutation of every cost leaves no number worth reporting.
    if (result_.status != Status::infeasible || board_.target() < max_time || options_.refute) {
      result_.lower_bound = board_.lower_bound();
    }
    result_.nodes = board_.nodes();
    result_.failures = board_.failures();
    result_.seconds = std::chrono::duration<double>(Stop::Clock::now() - began_).count();
  }

  const Stop::Clock::time_point began_ = Stop::Clock::now();
  const SolveOptions& options_;
  const bool any_schedule_;
  const InstanceProblem shop_;
  const Time horizon_;
  Result result_{.objective = options_.objective};
  Board board_;
  Team team_;
  std::optional<Keeper> keeper_;
  std::optional<Host> host_;
  std::optional<Guest> guest_;
  std::vector<Errand*> errands_;
};

bool has_time_limits(const Instance& instance) {
  return std::ranges::any_of(instance.jobs, [](const Job& job) {
    return job.deadline || std::ranges::any_of(job.details, [](const OperationDetails& details) {
             return details.max_wait || details.latest_start;
           });
  });
}

void require_certifiable(Instance instance, Objective objective) {
  if (objective != Objective::makespan) {
    throw InputError("a certificate covers only the makespan, not " +
                     std::string(objective_name(objective)));
  }
  instance.open_shop = false;
  require_plain_job_shop(instance, "a certificate");
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  validate_threads(options.threads);
  validate(instance, options.objective);
  if (options.initial) validate_initial(instance, *options.initial);
  if (!options.certificate.empty()) require_certifiable(instance, options.objective);
  Result result = Solver(instance, options, options.refute.has_value()).run();
  const bool is_guest = options.cluster != nullptr && options.cluster->rank() > 0;
  if (result.status != Status::infeasible || options.refute || is_guest) return result;

  const bool limited = options.max_makespan && *options.max_makespan < max_time;
  if (!has_time_limits(instance)) {
    if (limited) return result;
    throw InputError("the times are too large: no schedule ends by " + std::to_string(max_time) +
                     "; use a coarser unit");
  }
  const SolveOptions trial{.stop = options.stop, .node_limit = nodes_for_a_trial};
  const auto is_infeasible = [&](const Instance& part) {
    return !options.stop.reached() && Solver(part, trial, true).run().status == Status::infeasible;
  };
  if (!limited || is_infeasible(instance)) result.conflict = find_conflict(instance, is_infeasible);
  return result;
}

}  // namespace Disjunctive
