#include "read/time/time_reader.hh"

#include <algorithm>

// Reading each cell. What holds for all of them together is in time_scale.cpp.

namespace Disjunctive {
namespace {

/// A spreadsheet counts days from 1900, so these are the years 2009 to 2064.
bool may_be_serial_date(const Roles& roles, Column column, const Title& title, Fraction number) {
  const std::int64_t whole = number.top / number.bottom;
  return whole >= 40'000 && whole < 60'000 && column >= Column::release && column <= Column::due &&
         !roles.is_idle(column) &&
         (number.bottom > 1 || title.has("date") ||
          roles.table.title(std::max(0, roles.position(Column::duration))).unit >= hour);
}

/// Whether another cell has the same mark where it cannot group thousands.
bool shows_decimals(const Table& table, int at, char mark) {
  for (int row = 0; row < table.size(); ++row) {
    const std::string_view cell = table.cell(row, at);
    if (cell.find(mark) != cell.npos && to_number(cell) && !may_group_thousands(cell)) return true;
  }
  return false;
}

}  // namespace

TimeReader::TimeReader(const ReadOptions& options, int unit)
    : options_(options),
      bare_unit_(options.unit.empty() ? unit : unit_seconds(options.unit)),
      unit_given_(bare_unit_ != 0) {
  if (!options.unit.empty() && bare_unit_ == 0) {
    throw InputError("option -unit cannot be " + quote(options.unit) +
                     "; it takes s, min, h, days or weeks");
  }
}

void TimeReader::fail(const Series& series, int line, const std::string& cause) {
  series.roles->fail(series.column, line, cause);
}

/// Any date of the table that can be read in only one way decides.
DateOrder TimeReader::date_order(const Series& series) const {
  const Table& table = series.roles->table;
  for (int row = 0; row < table.size(); ++row) {
    for (const Column column :
         {Column::release, Column::due, Column::deadline, Column::start, Column::end}) {
      const std::string_view cell = series.roles->cell(row, column);
      const auto first_word =
          parse_date(cell.substr(0, std::min<std::size_t>(10, cell.find(' '))), DateOrder::unknown);
      if (first_word && first_word->shows != DateOrder::unknown) return first_word->shows;
    }
  }
  if (series.title.bracket.starts_with("dd")) return DateOrder::day_first;
  return series.title.bracket.starts_with("mm") ? DateOrder::month_first : DateOrder::unknown;
}

TimeText TimeReader::parse(Series& series, int line, std::string_view text) {
  const auto refuse = [&](const std::string& fault) {
    fail(series, line, noun_of(series.column) + " " + quote(text) + " " + fault);
  };
  std::optional<TimeText> time;
  try {
    time = parse_time_text(text, series.order.value_or(DateOrder::unknown));
    if (time && !series.order && (time->either_order || time->shows != DateOrder::unknown)) {
      series.order = date_order(series);
      time = parse_time_text(text, *series.order);
    }
    if (time && time->kind == TimeText::clock &&
        is_among(series.title.bracket, "mm:ss m:ss min:sec")) {
      time = TimeText{TimeText::span, time->value * Fraction{1, minute}, 1};
    }
  } catch (const std::overflow_error&) {
    refuse("is too large, or has too many decimals");
  }
  if (!time) refuse("is not a number, a time such as 1:30 or 90 min, or a date");
  const Table& table = series.roles->table;
  if (!table.typed && may_group_thousands(text.substr(0, text.find_first_not_of("0123456789.,"))) &&
      time->kind != TimeText::date) {
    if (!series.shows_decimals) {
      series.shows_decimals = shows_decimals(table, series.at, text[text.find_first_of(".,")]);
    }
    if (!*series.shows_decimals) {
      refuse(
          "is fractional or has a thousands separator; write it without one, or with a fourth "
          "decimal");
    }
  }
  if (time->kind != TimeText::date) {
    if (time->value.top < 0) refuse("is negative");
    return *time;
  }
  const Column column = series.column;
  if (column < Column::release || column > Column::due || column == Column::delivery) {
    refuse("is a date, not a length of time" +
           (column == Column::delivery
                ? "; " + option_text("-column", "due=" + series.roles->title(column)) +
                      " reads it as the due date"
                : ""));
  }
  if (time->either_order) {
    refuse(
        "may have the day or the month first; write it as 2027-03-01, or add (dd/mm) or (mm/dd) to "
        "the title");
  }
  if (time->zone && zone_.value_or(*time->zone) != *time->zone) {
    refuse("is in another time zone than the dates before it; give them all in one");
  }
  if (time->zone) zone_ = time->zone;
  return *time;
}

int TimeReader::add(const Roles& roles, Column column, int row, int at, std::string_view text) {
  if (is_blank(text)) return absent;
  const auto [entry, is_new] = series_numbers_.try_emplace({&roles, column, at}, series_.size());
  if (is_new) series_.push_back({&roles, column, at, roles.table.title(at)});
  Series& series = series_[entry->second];
  const int line = roles.table.line(row);
  const auto mark = [&](int& first_line) { first_line = first_line == 0 ? line : first_line; };
  TimeText time = parse(series, line, text);
  if (time.kind == TimeText::number) {
    time.unit = series.title.unit;
    const std::string_view own = roles.cell(row, Column::unit);
    if (!own.empty() &&
        (column == Column::duration || (column == Column::setup && time.unit == 0))) {
      time.unit = unit_seconds(own);
      if (time.unit == 0)
        roles.fail(Column::unit, line,
                   "unknown unit " + quote(own) + "; write s, min, h, days or weeks");
    }
    if (time.unit == 0 && series.bare_line == 0 &&
        may_be_serial_date(roles, column, series.title, time.value)) {
      if (time.value.bottom > 1'000) {
        fail(series, line,
             noun_of(column) + " " + quote(text) +
                 " looks like a spreadsheet's number for a date; format the column as dates");
      }
      roles.table.source.warn(line, noun_of(column) + " " + quote(text) +
                                        " is read as a time from 0; if it is a spreadsheet's "
                                        "number for a date, format the column as dates");
    }
    if (time.unit == 0 && time.value.top != 0) mark(series.bare_line);
    if (time.value.top / time.value.bottom > max_time) {
      fail(series, line,
           noun_of(column) + " " + quote(text) + " is past the limit of " +
               std::to_string(max_time));
    }
    try {
      if (time.unit != 0) time.value = time.value * Fraction{time.unit};
    } catch (const std::overflow_error&) {
      fail(series, line, noun_of(column) + " " + quote(text) + " has too many decimals; round it");
    }
  } else if (time.kind == TimeText::date) {
    mark(series.date_line);
    if (time.date_only) mark(series.date_only_line);
  } else if (time.kind == TimeText::clock) {
    mark(series.clock_line);
  }
  if (time.unit != 0) {
    series.least_unit = series.least_unit == 0 ? time.unit : std::min(series.least_unit, time.unit);
    series.most_unit = std::max(series.most_unit, time.unit);
  }
  values_.push_back(
      {time.value, time.kind == TimeText::date ? dated : time.unit, line, entry->second});
  return static_cast<int>(values_.size()) - 1;
}

int TimeReader::add_required(const Roles& roles, Column column, int row) {
  const int handle = add(roles, column, row);
  if (handle == absent)
    roles.fail(column, roles.table.line(row), "the " + noun_of(column) + " is missing");
  return handle;
}

}  // namespace Disjunctive
