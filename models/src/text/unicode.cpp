#include "text/unicode.hh"

#include <array>
#include <bit>

namespace Disjunctive {

CodePoint first_code_point(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1, true};
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes < 2 || bytes > 4 || bytes > text.size()) return {};
  char32_t value = lead & (0x7FU >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    value = value << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 3> least = {0x80, 0x800, 0x10000};
  const bool surrogate = value >= 0xD800 && value < 0xE000;
  if (value < least[bytes - 2] || value > 0x10FFFF || surrogate) return {};
  return {value, bytes, true};
}

void append_utf8(std::string& text, char32_t value) {
  if (value < 0x80) {
    text += static_cast<char>(value);
    return;
  }
  const int continuations = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> continuations | value >> (6 * continuations));
  for (int rest = continuations - 1; rest >= 0; --rest) {
    text += static_cast<char>(0x80 | (value >> (6 * rest) & 0x3F));
  }
}

std::string printable(std::string_view text, std::size_t max_characters) {
  std::string shown;
  for (std::size_t count = 1; !text.empty(); ++count) {
    const CodePoint point = first_code_point(text);
    text.remove_prefix(point.bytes);
    if (count >= max_characters && !text.empty()) return shown + "…";
    append_utf8(shown, is_control(point.value) ? U' ' : point.value);
  }
  return shown;
}

}  // namespace Disjunctive
