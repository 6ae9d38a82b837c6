#pragma once

#include <string>

#include "support/draw.hh"

// Each check draws a model of up to so many tasks, and returns what went wrong, or nothing.

namespace Disjunctive::Testing {

/// `shop` has the definition's solutions, each once, however it is filtered and searched.
[[nodiscard]] std::string check_shop_solutions(Draw& draw, int tasks);
/// The same with more than 64 slots on a resource.
[[nodiscard]] std::string check_crowded_shop_solutions(Draw& draw, int tasks);
/// The same for `unary` with setups.
[[nodiscard]] std::string check_unary_solutions(Draw& draw, int tasks);
[[nodiscard]] std::string check_search_by_brute_force(Draw& draw, int tasks);
/// For models that are too large for brute force, and too large for a dive to settle.
[[nodiscard]] std::string check_search_by_gecode(Draw& draw, int tasks);

}  // namespace Disjunctive::Testing
