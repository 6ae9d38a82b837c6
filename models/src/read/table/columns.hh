#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "read/table/title.hh"

namespace Disjunctive {

/// The role of a table's column, or of a key of JSON records.
enum class Column {
  job,
  machine,
  duration,
  step,
  release,
  delivery,
  start,
  end,
  deadline,
  due,
  weight,
  min_wait,
  max_wait,
  worker,  ///< the operator
  family,
  open_shop,
  setup,  ///< adds to the duration
  quantity,
  count,  ///< of identical machines
  unit,
  label,
  from,
  to
};
inline constexpr int column_count = static_cast<int>(Column::to) + 1;

enum class TableKind { operations, setups, downtime, plan };

/// How well a title names its role. Of two columns, the higher rank plays it.
enum class Rank {
  hint,      ///< it takes `-column` to play the role
  weak,      ///< the title has other meanings too
  words,     ///< its words say so
  loose,     ///< a fixed title, with other uses
  sequence,  ///< its words say that it orders the steps, where a loose title may only name them
  plain,     ///< a fixed title
};

struct ColumnMatch {
  Column column;
  Rank rank;
  /// The title is a fixed one, so a cell that does not fit is an error. Any other may be a wrong
  /// guess at a harmless column.
  bool fixed = false;
};

[[nodiscard]] std::optional<ColumnMatch> match_column(std::string_view title,
                                                      TableKind kind = TableKind::operations);
/// By its words alone, and whether or not it is numbered.
[[nodiscard]] std::optional<ColumnMatch> match_words(const Title& title, TableKind kind);

/// Whether a title that plays no role suggests a limit on the schedule all the same.
[[nodiscard]] bool suggests_constraint(const Title& title);

/// The role's name, which is also its usual title.
[[nodiscard]] std::string_view title_of(Column column);
/// For messages: "due date".
[[nodiscard]] std::string noun_of(Column column);

[[nodiscard]] std::span<const Column> required_columns(TableKind kind);
[[nodiscard]] bool belongs_to(Column column, TableKind kind);
[[nodiscard]] bool holds_times(Column column);

}  // namespace Disjunctive
