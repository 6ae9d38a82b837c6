#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/time.hh>

#include <string>
#include <string_view>

// Between an instance's ticks and the times of its user. With the default `Units`, each text is the
// whole number itself.

namespace Disjunctive {

/// "hours", "minutes" and so on; empty if the unit is not known.
[[nodiscard]] std::string_view unit_name(const Units& units);

/// A number of the user's units, rounded to nine decimals if it needs more.
[[nodiscard]] std::string number_text(const Units& units, Time ticks);
/// The same, or h:mm.
[[nodiscard]] std::string length_text(const Units& units, Time ticks);
/// The same, or a date such as `2027-03-01 08:00`.
[[nodiscard]] std::string instant_text(const Units& units, Time ticks);
/// An objective's value or bound, as a number.
[[nodiscard]] std::string value_text(const Units& units, Objective objective, Time value);

/// The last tick that is not after `text`: a number, a time such as `1:30` or `90 min`, or a date.
/// Throws `InputError`, which calls it `what`, if it is none that `units` can place, or before 0.
[[nodiscard]] Time parse_time(const Units& units, std::string_view text, const std::string& what);
/// The largest value of an objective that is not above `text`, which may be negative. Throws as
/// `parse_time` does.
[[nodiscard]] Time parse_value(const Units& units, Objective objective, std::string_view text,
                               const std::string& what);

}  // namespace Disjunctive
