#pragma once

#include <optional>
#include <string_view>

namespace Disjunctive {

/// The value of a whole text such as `-1.5` or `2e3`, in any locale. Nothing for any other text,
/// and for a value too large or too small for a normal double.
[[nodiscard]] std::optional<double> parse_decimal(std::string_view text);

}  // namespace Disjunctive
