#pragma once

#include <disjunctive/input_error.hh>
#include <disjunctive/instance.hh>

#include <string>
#include <string_view>

#include "read/source.hh"
#include "read/time/fraction.hh"

// Times that come after an instance's units are settled: those of a plan, or of an option.

namespace Disjunctive {

inline constexpr int max_ticks_per_unit = 1'000'000;

/// A time that lies between two ticks. It would be on one if they were `factor` times as fine.
struct BetweenTicks : InputError {
  BetweenTicks(const std::string& message, std::int64_t finer)
      : InputError(message), factor(finer) {}
  std::int64_t factor;
};

/// Reads times as the writers give them for `units`, or in any other form that those can place.
struct TickReader {
  const Source& source;
  const Units& units;
  /// How the file's plain numbers are meant, if it says so.
  int number_unit = 0;
  std::optional<std::int64_t> number_origin = {};

  /// Fails for a text that is no time. Messages call it `what`.
  [[nodiscard]] Fraction exact(int line, std::string_view text, std::string_view what) const;
  /// Throws `BetweenTicks` too.
  [[nodiscard]] Time operator()(int line, std::string_view text, std::string_view what) const;
};

/// Multiplies each time of `instance`, but leaves its `units`. Throws `InputError` past `max_time`.
void multiply_times(Instance& instance, std::int64_t factor);

}  // namespace Disjunctive
