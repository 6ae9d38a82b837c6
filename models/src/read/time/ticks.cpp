#include "read/time/ticks.hh"

#include <disjunctive/units.hh>

#include <cmath>

#include "read/time/time_text.hh"

namespace Disjunctive {

Fraction TickReader::exact(int line, std::string_view text, std::string_view what) const {
  const auto fault = [&](const char* cause) {
    return std::string(what) + " " + quote(text) + " " + cause;
  };
  if (text.empty()) source.fail(line, std::string(what) + " is missing");
  try {
    const std::optional<TimeText> time = parse_time_text(text);
    if (!time) source.fail(line, fault("is not a number, a time or a date"));
    if (time->either_order) {
      source.fail(line, fault("may have the day or the month first; write it as 2027-03-01"));
    }
    const Fraction per_unit{units.ticks_per_unit};
    Fraction seconds = time->value;
    if (time->kind == TimeText::number) {
      if (units.ticks_per_unit == 1 && may_group_thousands(text)) {
        source.fail(line, fault("is fractional or has a thousands separator"));
      }
      if (units.unit_seconds == 0) return time->value * per_unit;
      seconds = seconds * Fraction{number_unit != 0 ? number_unit : units.unit_seconds};
      if (number_origin && units.origin)
        seconds = seconds + Fraction{*number_origin - *units.origin};
    } else if (time->kind == TimeText::date) {
      if (!units.origin)
        source.fail(line, fault("is a date, but the instance has none; give -origin"));
      seconds = seconds - Fraction{*units.origin};
    }
    if (units.unit_seconds == 0) {
      source.fail(line, fault("has a unit, but the instance's times have none; give -unit"));
    }
    return seconds * Fraction::reduced(units.ticks_per_unit, units.unit_seconds);
  } catch (const std::overflow_error&) {
    source.fail(line, fault("is too large, or has too many decimals"));
  }
}

Time TickReader::operator()(int line, std::string_view text, std::string_view what) const {
  const auto [top, bottom] = exact(line, text, what);
  if (bottom == 1) return top;
  // A third of an hour is written with nine decimals, which no finer tick explains.
  const Time rest = std::abs(top % bottom);
  const double miss =
      static_cast<double>(std::min(rest, bottom - rest)) / static_cast<double>(bottom);
  if (units.ticks_per_unit > 1 && miss < 1e-3 && bottom > 1'000) {
    return top / bottom + (rest > bottom - rest ? (top < 0 ? -1 : 1) : 0);
  }
  throw BetweenTicks(
      source.located(line, std::string(what) + " " + quote(text) +
                               " is fractional: the instance's times are multiples of " +
                               length_text(units, 1)),
      bottom);
}

Time parse_time(const Units& units, std::string_view text, const std::string& what) {
  const Time ticks = parse_value(units, Objective::makespan, text, what);
  if (ticks < 0)
    Source(what, nullptr).fail(0, quote(text) + " is before time " + instant_text(units, 0));
  return ticks;
}

Time parse_value(const Units& units, Objective objective, std::string_view text,
                 const std::string& what) {
  Units scaled = units;
  if (objective != Objective::makespan) scaled.origin.reset();
  if (objective == Objective::tardiness || objective == Objective::completion) {
    scaled.ticks_per_unit *= units.weight_divisor;
  }
  const Source place(what, nullptr);
  const TickReader reader{place, scaled};
  const char* const noun = objective == Objective::makespan ? "the time" : "the value";
  try {
    return reader(0, trim(text), noun);
  } catch (const BetweenTicks&) {
    const auto [top, bottom] = reader.exact(0, trim(text), noun);
    return top / bottom - (top < 0 ? 1 : 0);
  }
}

void multiply_times(Instance& instance, std::int64_t factor) {
  if (factor == 1) return;
  const auto multiply = [&](int& time) {
    if (time > max_time / factor) {
      throw InputError("the times are too large to be counted in steps " + std::to_string(factor) +
                       " times as fine; round the finer ones");
    }
    time = static_cast<int>(time * factor);
  };
  const auto multiply_any = [&](std::optional<int>& time) {
    if (time) multiply(*time);
  };
  for (Job& job : instance.jobs) {
    for (int* time : {&job.release, &job.delivery}) multiply(*time);
    for (std::optional<int>* time : {&job.deadline, &job.due}) multiply_any(*time);
    for (Operation& operation : job.operations) multiply(operation.duration);
    for (OperationDetails& details : job.details) {
      for (Operation& other : details.alternatives) multiply(other.duration);
      for (int* time : {&details.min_wait, &details.earliest_start}) multiply(*time);
      for (std::optional<int>* time : {&details.max_wait, &details.latest_start})
        multiply_any(*time);
    }
  }
  for (DelayedPrecedence& precedence : instance.precedences) multiply(precedence.delay);
  for (Setup& setup : instance.setups) multiply(setup.time);
  for (Downtime& down : instance.downtime) {
    for (int* time : {&down.start, &down.end}) multiply(*time);
  }
}

}  // namespace Disjunctive
