#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/shaving.hh>
#include <disjunctive/solve.hh>

#include "checks.hh"
#include "support/scratch_file.hh"

namespace Disjunctive::Testing {
namespace {

std::string prove_alone(const KnownShop& shop, Draw& draw) {
  const Time target = std::min(max_time, shop.makespan + draw.between(0, 1) * shop.makespan / 9);
  const auto [found, fault] =
      certify_tree_alone(shop.instance, target, shop.is_optimum ? 0U : 300U, draw);
  Result result{.lower_bound = found.lower_bound};
  if (found.best) result.schedule = to_schedule(shop.instance, found.best->starts);
  result.status = status_of(result.schedule, result.lower_bound);
  return shop.judge(result) + fault;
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
  if (const auto fault = prove_alone(shop, draw); !fault.empty()) {
    return "tree search: " + fault;
  }
  static const ScratchFile certificate;
  SolveOptions options{.threads = draw.one_in(10) ? 2 : 1,
                       .node_limit = shop.is_optimum ? 0U : 100U};
  std::string fault = shop.judge(solve(shop.instance, options));
  options.certificate = certificate.path();
  if (fault.empty()) fault = shop.judge(solve(shop.instance, options));
  if (fault.empty()) fault = certificate_fault(shop.instance, certificate.read());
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
