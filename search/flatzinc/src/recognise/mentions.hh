#pragma once

#include <string_view>
#include <unordered_map>

namespace Disjunctive::FlatZinc {

/// For each Boolean that a FlatZinc text declares as introduced, and that is in no output, array,
/// alias or search annotation: how often constraints name it, apart from `defines_var`.
///
/// Gecode cannot tell, since its propagators watch only some of their variables.
[[nodiscard]] std::unordered_map<std::string_view, int> count_mentions(std::string_view text);

}  // namespace Disjunctive::FlatZinc
