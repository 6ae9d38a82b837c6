#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/source.hh"
#include "read/table/table.hh"

namespace Disjunctive {

struct Sheet {
  std::string name;
  /// Without titles or blank rows. Dates are as `2027-03-01 08:00`, times as `h:mm:ss`, and a
  /// merged cell's value is in each of its rows.
  Table cells;
  bool hidden = false;
  int hidden_row = 0;  ///< the first that holds something
};

/// The sheets of an `.xlsx` file that hold anything, in order.
[[nodiscard]] std::vector<Sheet> read_sheets(const Source& place, std::string_view bytes);

}  // namespace Disjunctive
