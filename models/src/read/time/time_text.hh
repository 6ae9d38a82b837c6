#pragma once

#include <optional>
#include <string_view>

#include "read/time/fraction.hh"

namespace Disjunctive {

inline constexpr int minute = 60;
inline constexpr int hour = 60 * minute;
inline constexpr int whole_day = 24 * hour;

/// Of the day and the month in `01/02/2027`.
enum class DateOrder { unknown, day_first, month_first };

/// A time as a cell gives it.
struct TimeText {
  enum Kind { number, span, clock, date };
  Kind kind = number;
  Fraction value;             ///< of a number; otherwise seconds, from 1970 for a date
  int unit = 0;               ///< in seconds: the smallest that a span names or a clock time needs
  bool date_only = false;     ///< it has no time of day
  bool either_order = false;  ///< the day and the month could be the other way round
  DateOrder shows = DateOrder::unknown;  ///< the only order that makes it a date
  std::optional<int> zone = {};          ///< minutes east of Greenwich, which `value` leaves out
};

/// The seconds in a unit such as `h`, `Minutes` or `[days]`; 0 for any other text.
[[nodiscard]] int unit_seconds(std::string_view word);

/// `12`, `-1.5`, `1,5` or `2e3` exactly, but to the 15 digits that a spreadsheet keeps. Throws
/// `std::overflow_error` if it is too large or too fine, as do `parse_time_text` and `parse_clock`.
[[nodiscard]] std::optional<Fraction> parse_fraction(std::string_view text);

/// `2027-03-01 08:00`, `1.3.2027`, `3/1/2027 8:00 AM`, `1 Mar 2027` and the like.
[[nodiscard]] std::optional<TimeText> parse_date(std::string_view text, DateOrder order);

/// A number, a span such as `90 min`, `1h 30m` or `PT1H30M`, `h:mm`, `h:mm:ss`, or a date.
[[nodiscard]] std::optional<TimeText> parse_time_text(std::string_view text,
                                                      DateOrder order = DateOrder::unknown);

/// Whether `text` is one of those, if perhaps too large.
[[nodiscard]] bool is_time_text(std::string_view text);

/// The seconds of `h:mm` or `h:mm:ss`.
[[nodiscard]] std::optional<Fraction> parse_clock(std::string_view text);

}  // namespace Disjunctive
