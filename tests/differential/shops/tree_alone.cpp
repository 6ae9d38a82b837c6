#include <deque>
#include <sstream>

#include "checks.hh"
#include "jobshop-verify/replay.hh"
#include "proof/conflict_chooser.hh"
#include "proof/hosted_proof.hh"
#include "proof/prover.hh"
#include "proof/rated_chooser.hh"

namespace Disjunctive::Testing {

TreeResult search_tree_alone(const ShopState& root, const Cost& cost, Time target,
                             std::uint64_t node_limit, Draw& draw,
                             const CertificateSink& certificate) {
  const auto proof =
      std::make_shared<HostedProof>(SearchNode{root}, target, certificate, draw.between(1, 5));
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
    Prover& prover = provers[draw.between(0, count - 1)];
    if (draw.one_in(4)) prover.park();
    Prover::Progress progress = prover.run(proof, draw.between(1, 4), probes, {});
    nodes += progress.nodes;
    if (progress.solution) result.best = std::move(progress.solution);
    if (!progress.refuted) continue;
    result.lower_bound = *progress.refuted + 1;
    break;
  }
  for (Prover& prover : provers) prover.park();
  return result;
}

CertifiedResult certify_tree_alone(const Instance& instance, Time target, std::uint64_t node_limit,
                                   Draw& draw) {
  std::string text = "disjunctive certificate 1\n";
  CertifiedResult result{search_tree_alone(ShopState(to_shop_problem(instance), target), {}, target,
                                           node_limit, draw,
                                           [&](std::string_view lines) { text += lines; })};
  result.fault = certificate_fault(
      instance,
      text + "bound " + std::to_string(std::max<Time>(0, result.tree.lower_bound)) + "\n");
  return result;
}

std::string certificate_fault(const Instance& instance, const std::string& certificate) {
  std::istringstream text(certificate);
  return Verify::verify(Verify::Shop(instance), text).fault;
}

}  // namespace Disjunctive::Testing
