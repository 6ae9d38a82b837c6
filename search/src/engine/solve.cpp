#include <disjunctive/solve.hh>

#include <disjunctive/check.hh>

#include <stdexcept>

#include "bounds/least_survivor.hh"
#include "engine/conflict.hh"
#include "engine/instance_problem.hh"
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
              .surrogate = std::make_unique<Surrogate>(shop_.problem, shop_.cost)} {
    board_.limit(options.node_limit, options.failure_limit);
  }

  Result run() {
    Surrogate& surrogate = *team_.surrogate;
    board_.raise_lower_bound(surrogate.lower_bound());
    if (options_.initial) start_from(*options_.initial);
    surrogate.team().dispatch();
    if (surrogate.is_exact()) {
      if (const std::optional<Solution> first = surrogate.team().take_news()) board_.offer(*first);
    }
    if (!board_.stop().reached()) plant_tree();
    if (!board_.stop().reached()) {
      run_on_threads(
          team_.threads, [&](int thread) { work(thread); }, [&] { board_.close(); });
    }
    bring_result_up_to_date();
    return result_;
  }

 private:
  [[nodiscard]] Time first_target() const {
    if (shop_.cost.kind != Cost::Kind::makespan) return unlimited_cost;
    return std::min(max_time, options_.max_makespan.value_or(max_time));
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

  void plant_tree() {
    const ShopProblem& problem = shop_.problem;
    const bool plain = team_.surrogate->is_exact() && team_.surrogate->team().is_plain();
    const bool needed = !plain && (!board_.has_solution() || problem.size() <= max_tasks_for_tree);
    if (!needed && !PairRatings::suits(problem)) return;
    ShopState root(problem, horizon_);
    if (!plain) {
      if (!root.propagate(board_.stop())) return board_.raise_lower_bound(board_.target() + 1);
      if (!root.at_fixpoint()) return;
      team_.root = root;
    }
    const std::optional<Condition> order = shop_.order_against_symmetry();
    if (order && arc_bytes(root) < 1 << 20 && !order->impose(root)) {
      throw std::logic_error("a symmetric shop has no schedule");
    }
    team_.proofs = std::make_unique<Proofs>(board_, std::move(root),
                                            shop_.cost.kind == Cost::Kind::makespan, team_.threads);
  }

  /// Without a tree, the limits on nodes and failures count the work that so many nodes would take.
  /// Most huge job shops end at their first bound. For the others, one thread tries `Local` once.
  void work(int thread) {
    FlatModel model(shop_.cost);
    Worker worker(team_, model, thread);
    for (bool bounded = thread > 0 || !team_.surrogate->team().is_plain();
         !board_.stop().reached();) {
      worker.take_turn();
      if (team_.proofs) continue;
      board_.count_as_if(static_cast<std::uint64_t>(worker.effort()));
      if (worker.effort() > 1000 && !std::exchange(bounded, true)) {
        board_.raise_lower_bound(local_bound(shop_.problem, board_.lower_bound(), board_.stop()));
      }
    }
    board_.close();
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
    if (result_.status != Status::infeasible || board_.target() < max_time) {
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
};

bool has_time_limits(const Instance& instance) {
  return std::ranges::any_of(instance.jobs, [](const Job& job) {
    return job.deadline || std::ranges::any_of(job.details, [](const OperationDetails& details) {
             return details.max_wait || details.latest_start;
           });
  });
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  validate_threads(options.threads);
  validate(instance, options.objective);
  if (options.initial) validate_initial(instance, *options.initial);
  Result result = Solver(instance, options, false).run();
  if (result.status != Status::infeasible) return result;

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
