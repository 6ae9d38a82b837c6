#include <disjunctive/units.hh>

#include <algorithm>

#include "read/time/ticks.hh"
#include "read/time/time_reader.hh"

namespace Disjunctive {
namespace {

bool is_work(Column column) {
  return column == Column::duration || column == Column::setup;
}

std::string name_of(int unit) {
  return std::string(unit_name({.unit_seconds = unit}));
}

}  // namespace

Units TimeReader::settle() {
  choose_unit();
  choose_origin();
  warn_of_units();
  choose_tick();
  return units_;
}

/// The smallest that is named. Numbers without a unit are in that of the durations.
void TimeReader::choose_unit() {
  int least = bare_unit_;
  int of_work = 0;
  for (const Series& series : series_) {
    if (series.clock_line != 0 && series.bare_line != 0 && !unit_given_) {
      fail(series, series.bare_line,
           "a plain number among times as h:mm; write it alike, or give its unit with -unit");
    }
    // What has no effect on the answer leaves its unit alone.
    if (series.least_unit == 0 || series.roles->is_idle(series.column)) continue;
    least = least == 0 ? series.least_unit : std::min(least, series.least_unit);
    if (series.column != Column::duration || series.roles->kind != TableKind::operations) continue;
    of_work = of_work == 0 ? series.least_unit : std::min(of_work, series.least_unit);
    units_.clock = units_.clock || series.clock_line != 0;
  }
  units_.unit_seconds = least;
  if (bare_unit_ == 0) bare_unit_ = of_work != 0 ? of_work : least;
  for (const Series& series : series_) {
    if (least == 0 && (series.least_unit != 0 || series.date_line != 0)) {
      fail(series, series.date_line != 0 ? series.date_line : series.roles->table.header_line,
           "column " + quote(series.roles->table.titles[series.at]) +
               " has dates or a unit, but the durations have no unit; add one such as (h) to their "
               "title, or give -unit");
    }
  }
}

void TimeReader::warn_of_units() const {
  const auto durations = std::find_if(series_.begin(), series_.end(), [](const Series& series) {
    return series.column == Column::duration && series.roles->kind == TableKind::operations;
  });
  const auto is_plain = [](const Series& series) {
    return series.clock_line == 0 && series.least_unit == series.most_unit;
  };
  // It is safe to follow the durations' one unit, or to give them that of their own setup times.
  const bool bare_is_clear = unit_given_ || bare_unit_ == 0 ||
                             std::any_of(series_.begin(), series_.end(), [&](const Series& series) {
                               return is_work(series.column) && series.least_unit == bare_unit_ &&
                                      is_plain(series) &&
                                      series.roles->kind == TableKind::operations;
                             });
  for (const Series& series : series_) {
    if (series.roles->is_idle(series.column)) continue;
    const Source& source = series.roles->table.source;
    const int header = series.roles->table.header_line;
    const std::string column = "column " + quote(series.roles->table.titles[series.at]);
    if (series.bare_line != 0 && !bare_is_clear) {
      source.warn(series.bare_line, column + " names no unit, and is read in " +
                                        name_of(bare_unit_) + "; -unit gives another");
    }
    if (series.most_unit >= whole_day && series.most_unit > units_.unit_seconds) {
      source.warn(header, column +
                              " is read with 24 hours to a day and 7 days to a week; for working "
                              "time, give it in " +
                              name_of(units_.unit_seconds));
    }
    if (series.clock_line != 0 && series.title.unit != 0 && series.title.unit < hour) {
      source.warn(
          series.clock_line,
          column + " is read as h:mm; the title's (mm:ss) would read it as minutes and seconds");
    }
    if (series.date_only_line != 0 && units_.unit_seconds < whole_day &&
        series.column != Column::release && series.column != Column::start) {
      source.warn(series.date_only_line, column +
                                             " has a date without a time, which is read as 00:00, "
                                             "when that day begins; add a time such as 17:00");
    }
    if (durations == series_.end()) continue;
    const std::string& own = series.title.bracket;
    const std::string& theirs = durations->title.bracket;
    if (!own.empty() && !theirs.empty() && own != theirs &&
        (series.bare_line != 0 || durations->bare_line != 0)) {
      source.warn(header, column +
                              " is read in the same unit as the durations; only s, min, h, days "
                              "and weeks are converted");
    }
  }
}

void TimeReader::choose_origin() {
  std::optional<std::int64_t> given;
  if (!options_.origin.empty()) {
    const std::optional<TimeText> date = parse_date(options_.origin, DateOrder::unknown);
    if (!date || date->either_order || date->value.bottom != 1) {
      throw InputError("option -origin cannot be " + quote(options_.origin) +
                       "; it takes a date such as '2027-03-01 08:00'");
    }
    if (units_.unit_seconds == 0)
      throw InputError("option -origin needs the unit of the durations; give -unit");
    given = units_.origin = date->value.top;
  }
  const Value* earliest = nullptr;
  bool has_effect = given.has_value();
  for (const Value& value : values_) {
    if (value.unit != dated) continue;
    const Series& series = series_[value.series];
    has_effect = has_effect || !series.roles->is_idle(series.column);
    if (given && series.column != Column::due && series.column != Column::deadline) continue;
    const std::int64_t second = value.amount.top / value.amount.bottom -
                                (value.amount.top % value.amount.bottom < 0 ? 1 : 0);
    if (!units_.origin || second < *units_.origin ||
        (second == *units_.origin && series.column == Column::release)) {
      units_.origin = second;
      earliest = &value;
    }
  }
  if (given) lead_ = *given - *units_.origin;
  if (earliest == nullptr) return;
  const Series& series = series_[earliest->series];
  if (!has_effect)
    fail(series, earliest->line, "no release date or -origin says when the plan begins");
  const std::string zero = instant_text(units_, 0);
  const Source& source = series.roles->table.source;
  if (given || series.column == Column::release) {
    source.note(earliest->line, "times count from " + zero +
                                    ", and machines work day and night unless they have downtime");
  } else if (series.roles->is_idle(series.column)) {
    fail(series, earliest->line, "this due date is before every other date");
  } else {
    source.warn(earliest->line,
                "the plan begins at the earliest date, " + zero +
                    ", which is no release date; -origin DATE gives its true beginning");
  }
}

Fraction TimeReader::in_units(const Value& value) const {
  if (units_.unit_seconds == 0) return value.amount;
  const Column column = series_[value.series].column;
  Fraction seconds = value.unit == 0 ? value.amount * Fraction{bare_unit_} : value.amount;
  if (value.unit == dated) {
    seconds = seconds - Fraction{*units_.origin};
    // Before the origin that was given. Only a downtime's start counts then, if a length follows
    // it.
    if (seconds.top < 0 &&
        (column != Column::start || series_[value.series].roles->has(Column::end)))
      return {};
  } else if (column >= Column::release && column <= Column::due && column != Column::delivery) {
    seconds = seconds + Fraction{lead_};
  }
  return seconds * Fraction{1, units_.unit_seconds};
}

std::int64_t TimeReader::ticks_of_one() const {
  return std::int64_t{units_.ticks_per_unit} *
         (bare_unit_ == 0 ? 1 : bare_unit_ / units_.unit_seconds);
}

void TimeReader::choose_tick() {
  const Fraction lead = Fraction::reduced(lead_, std::max(1, units_.unit_seconds));
  std::int64_t per_unit = lead.bottom;
  const Value* finest = nullptr;
  for (Value& value : values_) {
    std::int64_t needed = max_ticks_per_unit + 1;
    try {
      value.amount = in_units(value);
      needed = per_unit % value.amount.bottom == 0
                   ? per_unit
                   : Fraction::product(per_unit / std::gcd(per_unit, value.amount.bottom),
                                       value.amount.bottom);
    } catch (const std::overflow_error&) {
      fail(series_[value.series], value.line, "this time is too large, or has too many decimals");
    }
    if (needed > max_ticks_per_unit) {
      fail(series_[value.series], value.line,
           "the times cannot be scaled exactly: this " +
               std::string(title_of(series_[value.series].column)) +
               " needs more than a million steps to a unit; round it to six decimals or fewer");
    }
    if (needed > per_unit) finest = &value;
    per_unit = needed;
  }
  units_.ticks_per_unit = static_cast<int>(per_unit);
  ticks_.reserve(values_.size());
  for (const Value& value : values_) {
    const std::int64_t factor = per_unit / value.amount.bottom;
    if (std::abs(value.amount.top) <= max_time / factor) {
      ticks_.push_back(static_cast<int>(value.amount.top * factor));
      continue;
    }
    const std::string cause = "the " + std::string(title_of(series_[value.series].column)) +
                              " on line " + std::to_string(value.line) + " is past the limit of " +
                              std::to_string(max_time);
    if (finest == nullptr) fail(series_[value.series], value.line, cause);
    fail(series_[finest->series], finest->line,
         "the times cannot be scaled exactly: this one needs steps of " + number_text(units_, 1) +
             ", in which " + cause + "; round it");
  }
  if (lead.top > max_time / (per_unit / lead.bottom))
    throw InputError("option -origin is too long after the due dates");
  first_start_ = static_cast<int>(lead.top * (per_unit / lead.bottom));
}

}  // namespace Disjunctive
