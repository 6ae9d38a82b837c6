#pragma once

#include <disjunctive/shop_problem.hh>

#include <vector>

namespace Disjunctive {

/// The precedences under which `after` cannot start sooner than `before`, less those on a cycle of
/// such. They form an acyclic graph. Linear time.
[[nodiscard]] std::vector<Precedence> forward_precedences(const ShopProblem& problem);

}  // namespace Disjunctive
