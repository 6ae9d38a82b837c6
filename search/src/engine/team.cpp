#include "engine/team.hh"

#include <algorithm>

#include "support/pairs.hh"

namespace Disjunctive {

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
