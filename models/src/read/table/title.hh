#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace Disjunctive {

/// A column's title as words, whatever their case and joining.
struct Title {
  explicit Title(std::string_view text);

  /// Whether it has one of these words, which spaces part.
  [[nodiscard]] bool has(std::string_view any) const;

  /// Each in its one usual form, such as `op` for `Operations`; without units and numbers.
  std::vector<std::string> words;
  int unit = 0;           ///< in seconds, from `(h)` or `_minutes`
  std::string bracket;    ///< what follows in brackets, in lower case
  bool numbered = false;  ///< as in `Machine 2` or `Time.1`
  bool per_piece = false;
};

}  // namespace Disjunctive
