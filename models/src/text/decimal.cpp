#include <disjunctive/decimal.hh>

#include <cmath>
#include <locale>
#include <sstream>
#include <string>

namespace Disjunctive {

// A stream, since strtod follows the locale and libc++ has no from_chars for doubles before 20.
std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != text.npos) {
    return std::nullopt;
  }
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double value = 0;
  if (!(stream >> value) || !stream.eof()) return std::nullopt;
  // Only some libraries report an underflow.
  const bool is_zero = text.find_first_of("123456789") >= text.find_first_of("eE");
  if (!is_zero && !std::isnormal(value)) return std::nullopt;
  return value;
}

}  // namespace Disjunctive
