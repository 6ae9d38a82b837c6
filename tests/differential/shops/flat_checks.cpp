#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/shaving.hh>
#include <disjunctive/solve.hh>

#include <deque>

#include "checks.hh"
#include "engine/prover.hh"

namespace Disjunctive::Testing {
namespace {

/// Provers take turns of a few nodes, as threads might, and restart after very few failures.
Result prove_alone(const KnownShop& shop, Draw& draw) {
  const SolveOptions options{
      .node_limit = shop.is_optimum ? 0U : 300U,
      .max_makespan = shop.makespan + draw.between(0, 1) * shop.makespan / 9};
  const ShopProblem problem = to_shop_problem(shop.instance);
  Board board(shop.instance, options);
  ElitePool pool(problem);
  const auto proof = std::make_shared<Proof>(ShopState(problem, board.target()), board.target(),
                                             draw.between(1, 5));
  const int count = draw.between(1, 4);
  LessonExchange lessons(count);
  std::deque<PairRatings> ratings;
  std::deque<Prover> provers;
  for (int thread = 0; thread < count; ++thread) {
    provers.emplace_back(board, pool, ratings.emplace_back(problem, 1, lessons, thread), count > 1);
  }
  const int probes = draw.one_in(3) ? 20 : 0;
  while (!board.stop().reached()) {
    provers[draw.between(0, count - 1)].run(proof, draw.between(1, 4), probes);
  }
  return board.result();
}

}  // namespace

std::string KnownShop::judge(const Result& result) const {
  if (result.schedule && !check(instance, *result.schedule).empty()) return "an invalid schedule";
  if (result.lower_bound > makespan) return "a lower bound above a known makespan";
  if (is_optimum && (result.status != Status::optimal || result.schedule->makespan != makespan)) {
    return "not the optimum";
  }
  return {};
}

std::string check_solver(const KnownShop& shop, Draw& draw) {
  if (const auto fault = shop.judge(prove_alone(shop, draw)); !fault.empty()) {
    return "tree search: " + fault;
  }
  const auto fault = shop.judge(solve(shop.instance, {.threads = draw.one_in(10) ? 2 : 1,
                                                      .node_limit = shop.is_optimum ? 0U : 100U}));
  return fault.empty() ? fault : "solve: " + fault;
}

std::string check_bounds_and_heuristics(const KnownShop& shop, Draw& draw) {
  if (!shop.is_optimum) return {};  // these take no limit on nodes
  const Instance& instance = shop.instance;
  const bool small = instance.operation_count() <= 16;
  std::vector<std::pair<const char*, Time>> bounds = {
      {"preemptive", preemptive_bound(instance)}, {"one-machine", one_machine_bound(instance)},
      {"delayed", delayed_bound(instance)},       {"machines:2", machines_bound(instance, 2)},
      {"local", local_bound(instance)},           {"shaving", shaving_bound(instance)}};
  if (small && has_cutting_planes() && draw.one_in(20)) {
    const auto pool = static_cast<CutPool>(draw.between(1, 3));
    bounds.emplace_back("cuts", cutting_plane_bound(instance, pool));
  }
  for (const auto& [name, bound] : bounds) {
    if (bound > shop.makespan) return std::string(name) + ": above the optimum";
  }
  const Schedule dispatched = dispatch_schedule(instance);
  for (const Schedule& schedule : {dispatched, bottleneck_schedule(instance, draw.between(0, 2)),
                                   shuffle_schedule(instance, dispatched)}) {
    if (!check(instance, schedule).empty()) return "a heuristic's schedule is invalid";
  }
  return {};
}

}  // namespace Disjunctive::Testing
