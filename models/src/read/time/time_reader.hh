#pragma once

#include <disjunctive/instance.hh>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "read/table/roles.hh"
#include "read/time/time_text.hh"

namespace Disjunctive {

/// Collects the times of a shop's tables, then finds the one unit, tick and origin that hold them
/// all exactly. Keeps references to the `Roles` that it is given.
class TimeReader {
 public:
  static constexpr int absent = -1;

  /// `unit` is that of the times that name none; 0 if it is not known.
  TimeReader(const ReadOptions& options, int unit);

  /// A handle for the time `text`, from column `at` of a row; `absent` for a blank.
  [[nodiscard]] int add(const Roles& roles, Column column, int row, int at, std::string_view text);
  [[nodiscard]] int add(const Roles& roles, Column column, int row) {
    return roles.has(column)
               ? add(roles, column, row, roles.position(column), roles.cell(row, column))
               : absent;
  }
  /// Fails for a blank.
  [[nodiscard]] int add_required(const Roles& roles, Column column, int row);

  /// Call it once, after the last `add` and before the first of the others.
  [[nodiscard]] Units settle();
  /// `absent` stays so.
  [[nodiscard]] int ticks(int handle) const { return handle == absent ? absent : ticks_[handle]; }
  /// Of a plain 1, in an instance whose own times are not from a table.
  [[nodiscard]] std::int64_t ticks_of_one() const;
  /// When the plan begins. It is after time 0 if a due date is before the origin that was given.
  [[nodiscard]] int first_start() const { return first_start_; }

 private:
  static constexpr int dated = -1;
  /// A column of times.
  struct Series {
    const Roles* roles;
    Column column;
    int at;
    Title title;
    std::optional<DateOrder> order = {};
    std::optional<bool> shows_decimals = {};
    int bare_line = 0;   ///< of a number other than 0 that has no unit
    int clock_line = 0;  ///< of an h:mm
    int date_line = 0;
    int date_only_line = 0;
    int least_unit = 0;
    int most_unit = 0;
  };
  struct Value {
    Fraction amount;  ///< of seconds, unless it has no unit
    int unit;         ///< 0 for none, or `dated`
    int line;
    int series;
  };

  [[nodiscard]] TimeText parse(Series& series, int line, std::string_view text);
  [[nodiscard]] DateOrder date_order(const Series& series) const;
  void choose_unit();
  void warn_of_units() const;
  void choose_origin();
  [[nodiscard]] Fraction in_units(const Value& value) const;
  void choose_tick();
  [[noreturn]] static void fail(const Series& series, int line, const std::string& cause);

  const ReadOptions& options_;
  int bare_unit_;
  bool unit_given_;
  std::vector<Series> series_;
  std::map<std::tuple<const Roles*, Column, int>, int> series_numbers_;
  std::vector<Value> values_;
  std::vector<int> ticks_;
  std::optional<int> zone_;
  Units units_;
  std::int64_t lead_ = 0;  ///< seconds from time 0 to when the plan begins
  int first_start_ = 0;
};

}  // namespace Disjunctive
