#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/shaving.hh>
#include <disjunctive/solve.hh>

#include <deque>

#include "checks.hh"
#include "proof/conflict_chooser.hh"
#include "proof/prover.hh"
#include "proof/rated_chooser.hh"

namespace Disjunctive::Testing {
namespace {

Result prove_alone(const KnownShop& shop, Draw& draw) {
  const Time target = std::min(max_time, shop.makespan + draw.between(0, 1) * shop.makespan / 9);
  const TreeResult found = search_tree_alone(ShopState(to_shop_problem(shop.instance), target), {},
                                             target, shop.is_optimum ? 0U : 300U, draw);
  Result result{.lower_bound = found.lower_bound};
  if (found.best) result.schedule = to_schedule(shop.instance, found.best->starts);
  result.status = status_of(result.schedule, result.lower_bound);
  return result;
}

}  // namespace

TreeResult search_tree_alone(const ShopState& root, const Cost& cost, Time target,
                             std::uint64_t node_limit, Draw& draw) {
  const auto proof = std::make_shared<Proof>(SearchNode{root}, target, draw.between(1, 5));
  const int count = draw.between(1, 4);
  FlatModel model(cost);
  LessonExchange lessons(count);
  std::deque<PairRatings> ratings;
  std::vector<std::unique_ptr<Chooser>> choosers;
  std::deque<Prover> provers;
  for (int thread = 0; thread < count; ++thread) {
    if (draw.one_in(3)) {
      choosers.push_back(std::make_unique<ConflictChooser>(root));
    } else {
      choosers.push_back(
          std::make_unique<RatedChooser>(root, ratings.emplace_back(root, 1, lessons, thread)));
    }
    provers.emplace_back(model, *choosers.back(), count > 1);
  }
  const int probes = draw.one_in(3) ? 20 : 0;
  TreeResult result;
  for (std::uint64_t nodes = 0; node_limit == 0 || nodes < node_limit;) {
    Prover::Progress progress =
        provers[draw.between(0, count - 1)].run(proof, draw.between(1, 4), probes, {});
    nodes += progress.nodes;
    if (progress.solution) result.best = std::move(progress.solution);
    if (!progress.refuted) continue;
    result.lower_bound = *progress.refuted + 1;
    break;
  }
  return result;
}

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
