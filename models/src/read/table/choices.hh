#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "read/table/roles.hh"

namespace Disjunctive {

/// Among all the operations of an instance from a table.
inline constexpr std::size_t max_choices = 5'000'000;

/// One machine that may run one operation, as the table's text.
struct Choice {
  int row;
  int place;  ///< which operation of the row, if it holds a whole job
  int duration_at;
  std::string_view machine;
  std::string_view duration;
};

/// Where a row has its machines and durations.
struct Shape {
  /// The machine's column and the duration's. Without the former, the latter's title is the
  /// machine.
  std::vector<std::pair<int, int>> pairs;

  [[nodiscard]] std::vector<int> columns() const;
};

/// Repeated titles, such as `Machine 1, Time 1, Machine 2, Time 2`; empty if there are none.
[[nodiscard]] Shape find_repeated_pairs(const Table& table, const ReadOptions& options);

/// Completes the roles for `repeated` pairs, for one pair, or for a column of durations for each
/// machine, and lists what the rows hold. Fails if the table is none of these.
[[nodiscard]] std::vector<Choice> read_choices(Roles& roles, const Shape& repeated);

/// Makes several choices of one whose cell lists machines, such as `M1;M2`.
void split_machine_lists(const Roles& roles, std::vector<Choice>& choices);

}  // namespace Disjunctive
