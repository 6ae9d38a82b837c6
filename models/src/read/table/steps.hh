#pragma once

#include <string_view>
#include <vector>

#include "read/table/roles.hh"

namespace Disjunctive {

/// `20` for `O20`, `Op. 20`, `Step 20` or, in job J1, `J1_O20`; any other cell as it is.
[[nodiscard]] std::string_view step_number(std::string_view cell, std::string_view job);

/// For each row, a number that orders it within its job. Rows with the same one are a choice. A
/// column of words that only says what is done becomes the `label`, and leaves the rows' order.
[[nodiscard]] std::vector<int> read_steps(Roles& roles);

}  // namespace Disjunctive
