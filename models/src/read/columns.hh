#pragma once

#include <optional>
#include <string_view>

namespace Disjunctive {

/// What a CSV column or a key of a JSON record holds.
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
  from,
  to
};
inline constexpr int column_count = static_cast<int>(Column::to) + 1;

struct ColumnMatch {
  Column column;
  bool loose;  ///< the title has other uses too, so a column with a plainer title wins
};

/// Recognises a title whatever its case, spaces, punctuation and unit in brackets.
[[nodiscard]] std::optional<ColumnMatch> match_column(std::string_view title);

/// The usual title.
[[nodiscard]] std::string_view title_of(Column column);

}  // namespace Disjunctive
