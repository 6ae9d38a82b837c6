#include "proof/find_schedule.hh"

#include "proof/conflict_chooser.hh"
#include "proof/hosted_proof.hh"
#include "proof/prover.hh"

namespace Disjunctive {

FindResult find_schedule(SearchNode root, NodeModel& model, Chooser& chooser,
                         const FindOptions& options) {
  constexpr std::uint64_t nodes_between_checks = 8;
  const Time target = root.cost_limit;
  const auto proof = std::make_shared<HostedProof>(std::move(root), target);
  Prover prover(model, chooser, false);
  FindResult result;
  while (result.failures < options.failure_limit && !result.exhausted && !options.stop.reached()) {
    Prover::Progress progress = prover.run(proof, nodes_between_checks, 0, options.stop);
    result.nodes += progress.nodes;
    result.failures += progress.failures;
    result.exhausted = progress.refuted.has_value();
    if (!progress.solution) continue;
    result.best = std::move(progress.solution);
    if (options.on_solution) options.on_solution(*result.best);
    if (!options.minimize) break;
  }
  return result;
}

FindResult find_schedule(ShopState root, FindOptions options, std::span<const Time> guide) {
  FlatModel model;
  ConflictChooser chooser(root, {{guide.begin(), guide.end()}});
  options.on_solution = [&](const Solution& better) { chooser.follow(better); };
  return find_schedule({std::move(root)}, model, chooser, options);
}

}  // namespace Disjunctive
