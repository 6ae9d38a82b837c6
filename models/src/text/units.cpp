#include <disjunctive/units.hh>

#include <chrono>
#include <cstdlib>

namespace Disjunctive {
namespace {

/// Past this, a time is a mistake, and its seconds could overflow.
constexpr Time largest_dated = 4 * max_time;

std::string padded(Time number, std::size_t digits) {
  std::string text = std::to_string(number);
  return text.insert(0, digits - std::min(digits, text.size()), '0');
}

/// ".25" for 1 of 4, and nothing for 0. The divisor is at most 10^9, so nothing rounds to 0 or 1.
std::string decimals(Time rest, Time divisor) {
  if (rest == 0) return "";
  std::string text = padded((rest * 2'000'000'000 + divisor) / (2 * divisor), 9);
  text.erase(text.find_last_not_of('0') + 1);
  return text.insert(0, 1, '.');
}

std::string quotient_text(Time number, Time divisor) {
  if (divisor == 1) return std::to_string(number);
  return std::string(number < 0 ? "-" : "")
      .append(std::to_string(std::abs(number / divisor)))
      .append(decimals(std::abs(number % divisor), divisor));
}

/// `seconds` and `rest` ticks' worth of a second more, as h:mm or h:mm:ss.
std::string clock_text(Time seconds, Time rest, const Units& units, std::size_t hour_digits) {
  std::string text = padded(seconds / 3600, hour_digits) + ":" + padded(seconds / 60 % 60, 2);
  if (seconds % 60 == 0 && rest == 0) return text;
  return text + ":" + padded(seconds % 60, 2) + decimals(rest, units.ticks_per_unit);
}

}  // namespace

std::string_view unit_name(const Units& units) {
  for (const auto& [seconds, name] : {std::pair{1, "seconds"},
                                      {60, "minutes"},
                                      {3'600, "hours"},
                                      {86'400, "days"},
                                      {604'800, "weeks"}}) {
    if (units.unit_seconds == seconds) return name;
  }
  return "";
}

std::string number_text(const Units& units, Time ticks) {
  return quotient_text(ticks, units.ticks_per_unit);
}

std::string length_text(const Units& units, Time ticks) {
  if (!units.clock || ticks < 0 || ticks > largest_dated) return number_text(units, ticks);
  const Time parts = ticks * units.unit_seconds;
  return clock_text(parts / units.ticks_per_unit, parts % units.ticks_per_unit, units, 1);
}

std::string instant_text(const Units& units, Time ticks) {
  using namespace std::chrono;
  if (!units.origin || ticks < 0 || ticks > largest_dated) return length_text(units, ticks);
  const Time parts = ticks * units.unit_seconds;
  const sys_seconds instant{seconds(*units.origin + parts / units.ticks_per_unit)};
  if (instant >= sys_days(year(10'000) / 1 / 1)) return length_text(units, ticks);
  const sys_days midnight = floor<days>(instant);
  const year_month_day date(midnight);
  return padded(static_cast<int>(date.year()), 4) + "-" +
         padded(static_cast<unsigned>(date.month()), 2) + "-" +
         padded(static_cast<unsigned>(date.day()), 2) + " " +
         clock_text((instant - midnight).count(), parts % units.ticks_per_unit, units, 2);
}

std::string value_text(const Units& units, Objective objective, Time value) {
  const bool weighted = objective == Objective::tardiness || objective == Objective::completion;
  return quotient_text(value, Time{units.ticks_per_unit} * (weighted ? units.weight_divisor : 1));
}

}  // namespace Disjunctive
