#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace Disjunctive {

inline constexpr char32_t replacement_character = 0xFFFD;

struct CodePoint {
  char32_t value = replacement_character;
  std::size_t bytes = 1;
  bool valid = false;
};

/// The first character of `text`, which is not empty. A byte that is not UTF-8 gives the default.
[[nodiscard]] CodePoint first_code_point(std::string_view text);

void append_utf8(std::string& text, char32_t value);

/// Calls `visit` with each character, and with U+FFFD for each byte that is not UTF-8.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const CodePoint point = first_code_point(text);
    visit(point.value);
    text.remove_prefix(point.bytes);
  }
}

[[nodiscard]] constexpr bool is_control(char32_t value) {
  return value < 0x20 || (value >= 0x7F && value < 0xA0) || value == 0xFFFE || value == 0xFFFF;
}

/// `text` on one line, safe for a terminal, and cut with an ellipsis to `max_characters`.
[[nodiscard]] std::string printable(std::string_view text, std::size_t max_characters = 60);

}  // namespace Disjunctive
