#include "engine/team.hh"

#include <algorithm>

#include "support/pairs.hh"

namespace Disjunctive {

Proofs::Proofs(const Team& team, ShopState proof_root, bool cost_is_makespan,
               std::shared_ptr<Proof> remote)
    : root(std::move(proof_root)),
      hosted(remote ? nullptr
                    : std::make_shared<HostedProof>(SearchNode{root}, team.board.target(),
                                                    team.certificate)),
      closing(remote ? std::move(remote) : hosted),
      rising(team.board, root, cost_is_makespan, team.certificate),
      lessons(team.threads + (team.in_cluster ? 1 : 0)) {}

double node_work(const ShopProblem& problem) {
  const double for_setups = problem.setups.empty() ? 1 : 3;
  double work = 500 + problem.size() + 30.0 * static_cast<double>(problem.modes.size());
  for (const std::size_t members : member_counts(problem)) {
    const auto tasks = static_cast<double>(members);
    work += for_setups * tasks * (15 + std::min(tasks, 100.0));
  }
  return problem.is_general() ? 2 * work : work;
}

}  // namespace Disjunctive
