// Shops that mix all features and objectives, against brute force.

#include <disjunctive/check.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/job_shop.hh>
#include <disjunctive/shop_search.hh>
#include <disjunctive/solve.hh>

#include <memory>

#include "checks.hh"
#include "engine/instance_problem.hh"
#include "support/real_shops.hh"

namespace Disjunctive::Testing {
namespace {

struct RealShop {
  Instance instance;
  Objective objective;
  std::optional<Time> max_makespan;
  std::optional<Time> optimum;

  /// What is wrong with the last schedule of a complete search, if anything.
  [[nodiscard]] std::string judge(const std::optional<Schedule>& best) const {
    if (!best) return optimum ? "no schedule, though there is one" : "";
    if (const auto faults = check(instance, *best); !faults.empty()) return faults.front();
    if (best->makespan > max_makespan.value_or(max_time)) return "past the limit on the makespan";
    return objective_value(instance, *best, objective) == optimum ? "" : "not the optimum";
  }
};

bool jobs_conflict(const Instance& instance, const std::vector<int>& jobs) {
  Instance part = instance;
  const auto is_out = [&](int job) { return std::ranges::find(jobs, job) == jobs.end(); };
  for (int job = 0; job < std::ssize(part.jobs); ++job) {
    if (is_out(job)) part.jobs[job] = {};
  }
  std::erase_if(part.precedences, [&](const DelayedPrecedence& arc) {
    return is_out(arc.before.job) || is_out(arc.after.job);
  });
  return !brute_force_optimum(part, Objective::makespan);
}

std::string check_solve(const RealShop& shop, Draw& draw) {
  SolveOptions options{.threads = draw.one_in(10) ? 2 : 1,
                       .seed = static_cast<std::uint64_t>(draw.between(1, 99)),
                       .max_makespan = shop.max_makespan,
                       .objective = shop.objective};
  if (draw.one_in(10)) options.initial = solve(shop.instance).schedule;
  const Result result = solve(shop.instance, options);
  if (result.status != (shop.optimum ? Status::optimal : Status::infeasible))
    return "a wrong status";
  if (shop.optimum && result.lower_bound != *shop.optimum) return "a wrong bound";
  if (!shop.optimum && !shop.max_makespan && result.conflict.empty()) return "no conflict";
  if (!result.conflict.empty() && !jobs_conflict(shop.instance, result.conflict))
    return "a false conflict";
  return shop.judge(result.schedule);
}

std::string check_tree(const RealShop& shop, Draw& draw) {
  const InstanceProblem flat(shop.instance, shop.objective, shop.max_makespan);
  const Time limit =
      std::min(horizon(shop.instance, shop.objective), shop.max_makespan.value_or(max_time));
  const TreeResult result =
      search_tree_alone(ShopState(flat.problem, limit), flat.cost, unlimited_cost, 0, draw);
  return shop.judge(result.best ? std::optional(flat.to_schedule(*result.best)) : std::nullopt);
}

std::string check_spaces(const RealShop& shop, Draw& draw) {
  // A cost as a Gecode variable, and its bounds that creep, both need short times.
  if (horizon(shop.instance, shop.objective) > 100'000) return {};
  JobShop model(shop.instance, {.max_makespan = shop.max_makespan, .objective = shop.objective});
  std::unique_ptr<Gecode::Search::Base<JobShop>> engine;
  Gecode::Search::Options options;
  if (draw.one_in(2)) {
    options.threads = draw.one_in(5) ? 2 : 1;
    engine = std::make_unique<ShopSearch<JobShop>>(&model, &JobShop::shop, options);
  } else {
    if (draw.one_in(4))
      shave(model, model.shop(), draw.one_in(4) ? Where::every_node : Where::root);
    if (draw.one_in(4)) probe_disjunctions(model, model.shop(), Where::root);
    branch_failure_directed(model, model.shop());
    // Given a failed root, Gecode 6.2 leaks the cutoff.
    if (model.status() == Gecode::SS_FAILED) return shop.judge(std::nullopt);
    options.c_d = draw.between(1, 8);
    options.cutoff = Gecode::Search::Cutoff::geometric(draw.between(1, 5), 1.3);
    options.nogoods_limit = 100;
    engine = std::make_unique<Gecode::RBS<JobShop, Gecode::BAB>>(&model, options);
  }
  std::optional<Schedule> best;
  while (const std::unique_ptr<JobShop> found{engine->next()}) best = found->schedule();
  return shop.judge(best);
}

}  // namespace

std::string check_real_shop(Draw& draw, int operations) {
  RealShop shop{
      random_real_shop(draw, operations), static_cast<Objective>(draw.between(0, 3)), {}, {}};
  if (shop.objective == Objective::lateness && !has_due_date(shop.instance))
    shop.objective = Objective::makespan;
  if (draw.one_in(6)) {
    shop.max_makespan =
        brute_force_optimum(shop.instance, Objective::makespan).value_or(9) + draw.between(-1, 3);
  }
  shop.optimum = brute_force_optimum(shop.instance, shop.objective, shop.max_makespan);
  for (const auto& [name, check] : {std::pair("the tree: ", &check_tree),
                                    {"solve: ", &check_solve},
                                    {"a Space: ", &check_spaces}}) {
    if (const std::string fault = check(shop, draw); !fault.empty()) return name + fault;
  }
  return {};
}

}  // namespace Disjunctive::Testing
