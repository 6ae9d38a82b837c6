#include <array>
#include <charconv>
#include <chrono>
#include <string>

#include "read/source.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {
namespace {

/// A run of digits, or the name of a month.
struct Field {
  int value = 0;
  std::size_t digits = 0;  ///< none for a name
};

int month_of(std::string_view word) {
  constexpr std::array<std::string_view, 12> months = {
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  for (std::size_t at = 0; at < months.size(); ++at) {
    if (word.size() >= 3 && months[at].starts_with(word)) return static_cast<int>(at) + 1;
  }
  return 0;
}

std::optional<Field> take_field(std::string_view& text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("-/., ")));
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  const std::string_view word = text.substr(0, text.find_first_of("0123456789-/., "));
  Field field{month_of(word), digits.size()};
  if (digits.size() > 4 || (digits.empty() && field.value == 0)) return std::nullopt;
  std::from_chars(digits.data(), digits.data() + digits.size(), field.value);
  text.remove_prefix(digits.size() + word.size());
  return field;
}

/// Takes `Z` or `+01:00` from the end of a time of day.
std::optional<int> take_zone(std::string_view& text) {
  const std::size_t at = std::min(text.find_first_of("z+-"), text.find("utc"));
  if (at == text.npos) return std::nullopt;
  std::string zone(text.substr(at));
  if (zone.size() == 5) zone.insert(3, 1, ':');
  const std::optional<Fraction> offset = is_among(zone, "z utc") ? Fraction{}
                                         : zone.size() == 6      ? parse_clock(zone.substr(1))
                                                                 : std::nullopt;
  if (!offset) return std::nullopt;
  text = trim(text.substr(0, at));
  return static_cast<int>(offset->top / minute) * (zone[0] == '-' ? -1 : 1);
}

std::optional<Fraction> time_of_day(std::string_view text) {
  // Seconds with up to six decimals, so that nothing overflows.
  constexpr std::size_t longest = 15;
  if (std::min(text.size(), text.find_first_of(" ap")) > longest || text.find(':') > 2)
    return std::nullopt;
  const bool afternoon = text.ends_with("pm");
  const bool twelve_hours = afternoon || text.ends_with("am");
  const std::optional<Fraction> time =
      parse_clock(trim(text.substr(0, text.size() - (twelve_hours ? 2 : 0))));
  if (!time) return std::nullopt;
  const std::int64_t hours = time->top / time->bottom / hour;
  if (hours > (twelve_hours ? 12 : 24)) return std::nullopt;
  if (!twelve_hours) return time;
  return *time + Fraction{((afternoon ? 12 : 0) - hours / 12 * 12) * hour};
}

}  // namespace

std::optional<TimeText> parse_date(std::string_view original, DateOrder order) {
  const std::string lower = lower_case(original);
  std::string_view text = lower;
  const std::size_t mark = text.find_first_not_of("0123456789");
  if (mark == text.npos || (mark == 0 && text[0] < 'a')) return std::nullopt;
  const bool dotted = text[mark] == '.';
  const std::optional<Field> first = take_field(text);
  const std::optional<Field> second = take_field(text);
  const std::optional<Field> third = take_field(text);
  if (!first || !second || !third) return std::nullopt;

  TimeText date{TimeText::date, {}};
  Field year = *third;
  Field month = *second;
  Field day = *first;
  if (first->digits == 4) {
    std::swap(year, day);
  } else if (first->digits == 0) {
    std::swap(day, month);
  } else if (second->digits > 0 && !dotted) {
    if (day.value > 12) date.shows = DateOrder::day_first;
    if (month.value > 12) date.shows = DateOrder::month_first;
    if (order == DateOrder::unknown) order = date.shows;
    date.either_order = order == DateOrder::unknown && day.value != month.value;
    if (order == DateOrder::month_first) std::swap(day, month);
  }
  // In 27-03-01 even the year could be at either end.
  const bool short_year =
      year.digits == 2 && lower[mark] != ' ' && (lower[mark] != '-' || month.digits == 0);
  if (short_year) year.value += 2000;
  if ((year.digits != 4 && !short_year) || day.digits == 0 || day.value > 31 || month.value > 12) {
    return std::nullopt;
  }
  const auto civil = std::chrono::year(year.value) / month.value / day.value;
  if (!civil.ok()) return std::nullopt;
  date.value = {std::int64_t{whole_day} * std::chrono::sys_days(civil).time_since_epoch().count()};

  text.remove_prefix(std::min(text.size(), text.find_first_not_of("t, ")));
  date.date_only = text.empty();
  if (date.date_only) return date;
  date.zone = take_zone(text);
  const std::optional<Fraction> time = time_of_day(text);
  if (!time) return std::nullopt;
  date.value = date.value + *time;
  return date;
}

}  // namespace Disjunctive
