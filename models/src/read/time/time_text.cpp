#include "read/time/time_text.hh"

#include <algorithm>
#include <charconv>
#include <string>

#include "read/source.hh"

namespace Disjunctive {
namespace {

constexpr std::size_t longest_time = 100;

std::string_view take_while(std::string_view& text, std::string_view characters) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(characters));
  text.remove_prefix(taken.size());
  return taken;
}

/// Numbers that each have a unit, and perhaps a clock time after them: `1 day 02:30:00`.
std::optional<TimeText> parse_span(std::string_view original) {
  const std::string lower = lower_case(original);
  std::string_view text = lower;
  const bool iso = text.starts_with('p');
  if (iso && text.find('m') < text.find('t')) return std::nullopt;  // months
  text.remove_prefix(iso ? 1 : 0);
  TimeText span{TimeText::span, {}};
  while (take_while(text, iso ? "t" : " ,"), !text.empty()) {
    if (const std::optional<Fraction> clock = parse_clock(text)) {
      span.value = span.value + *clock;
      span.unit = clock->bottom == 1 && clock->top % minute == 0 ? minute : 1;
      return span;
    }
    const std::string_view digits = take_while(text, "0123456789.,");
    const std::optional<Fraction> count = parse_fraction(digits);
    take_while(text, " ");
    const std::string_view word = take_while(text, iso ? "wdhms" : "abcdefghijklmnopqrstuvwxyz.");
    const bool minutes_implied = word.empty() && span.unit == hour && digits.size() == 2;  // 1h30
    const int unit = minutes_implied ? minute : unit_seconds(word);
    if (!count || unit == 0 || (span.unit != 0 && unit >= span.unit)) return std::nullopt;
    span.value = span.value + *count * Fraction{unit};
    span.unit = unit;
  }
  return span.unit != 0 ? std::optional(span) : std::nullopt;
}

}  // namespace

int unit_seconds(std::string_view word) {
  if (word.size() > longest_time) return 0;
  take_while(word, "([ ");
  std::string lower = lower_case(word.substr(0, word.find_last_not_of(")]. ") + 1));
  if (lower.starts_with("in ")) lower.erase(0, 3);
  for (const auto& [seconds, words] : {std::pair{1, "s sec secs second seconds"},
                                       {minute, "m min mins minute minutes"},
                                       {hour, "h hr hrs hour hours"},
                                       {whole_day, "d day days"},
                                       {7 * whole_day, "w wk wks week weeks"}}) {
    if (is_among(lower, words)) return seconds;
  }
  return 0;
}

std::optional<Fraction> parse_fraction(std::string_view text) {
  constexpr std::size_t digits_kept = 15;
  std::int64_t value = 0;
  if (const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), value);
      error == std::errc{} && rest == text.data() + text.size()) {
    return Fraction{Fraction::product(value, 1)};
  }
  if (!to_number(text)) return std::nullopt;
  const bool negative = take_while(text, "+-").ends_with('-');
  std::string digits(take_while(text, "0123456789"));
  take_while(text, ".,");
  const std::string_view decimals = take_while(text, "0123456789");
  digits += decimals;
  take_while(text, "eE+");
  std::int64_t exponent = 0;
  std::from_chars(text.data(), text.data() + text.size(), exponent);
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return Fraction{};
  const std::size_t kept = std::min(digits.size(), digits_kept);
  std::from_chars(digits.data(), digits.data() + kept, value);
  if (kept < digits.size() && digits[kept] >= '5') ++value;
  exponent += static_cast<std::int64_t>(digits.size() - kept) - std::ssize(decimals);
  Fraction number{negative ? -value : value};
  for (; exponent > 0; --exponent) number = number * Fraction{10};
  for (; exponent < 0; ++exponent) number = number * Fraction{1, 10};
  return number;
}

std::optional<Fraction> parse_clock(std::string_view text) {
  const std::string_view hours = take_while(text, "0123456789");
  if (hours.empty() || take_while(text, ":") != ":") return std::nullopt;
  const std::string_view minutes = take_while(text, "0123456789");
  if (minutes.size() != 2 || minutes[0] > '5') return std::nullopt;
  const std::optional<Fraction> whole_hours = parse_fraction(hours);
  if (!whole_hours) return std::nullopt;
  const Fraction total =
      *whole_hours * Fraction{hour} +
      Fraction{std::int64_t{minute} * (10 * (minutes[0] - '0') + minutes[1] - '0')};
  if (text.empty()) return total;
  if (take_while(text, ":") != ":" || text.size() < 2 || text[0] > '5' ||
      std::min(text.find_first_not_of("0123456789"), text.size()) != 2 ||
      text.find_first_not_of("0123456789.,") != text.npos) {
    return std::nullopt;
  }
  const std::optional<Fraction> seconds = parse_fraction(text);
  return seconds ? std::optional(total + *seconds) : std::nullopt;
}

std::optional<TimeText> parse_time_text(std::string_view text, DateOrder order) {
  if (text.empty() || text.size() > longest_time) return std::nullopt;
  if (const std::optional<Fraction> number = parse_fraction(text)) {
    return TimeText{TimeText::number, *number};
  }
  if (std::optional<TimeText> span = parse_span(text)) {
    if (parse_clock(text)) span->kind = TimeText::clock;
    return span;
  }
  return parse_date(text, order);
}

bool is_time_text(std::string_view text) {
  try {
    return parse_time_text(text).has_value();
  } catch (const std::overflow_error&) {
    return true;
  }
}

}  // namespace Disjunctive
