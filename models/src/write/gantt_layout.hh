#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/schedule.hh>

#include <string>
#include <string_view>
#include <vector>

namespace Disjunctive {

/// What a Gantt chart shows, and where.
struct GanttLayout {
  static constexpr double margin = 16;
  static constexpr double plot_top = 64;
  static constexpr double font_size = 11;

  struct Bar {
    OperationId id;  ///< the operation, or the one that a setup is for
    Time start = 0;
    Time end = 0;
  };
  /// A machine that has work. Each list is sorted by start.
  struct Row {
    std::string label;
    std::vector<Bar> operations = {};
    std::vector<Bar> setups = {};    ///< each right before its operation
    std::vector<Bar> downtime = {};  ///< up to the makespan
    std::vector<Bar> late = {};      ///< the operations of the jobs that end after their due dates
  };

  /// Without a schedule there are no rows.
  GanttLayout(const Instance& instance, const Schedule* schedule);

  [[nodiscard]] double x(Time time) const { return left + static_cast<double>(time) * scale; }
  [[nodiscard]] double middle(std::size_t row) const {
    return plot_top + (static_cast<double>(row) + 0.5) * row_height;
  }
  [[nodiscard]] double bottom() const { return middle(rows.size()) - row_height / 2; }
  [[nodiscard]] double bar_height() const { return 0.8 * row_height; }
  /// Round times up to `makespan`, in the user's units or on the clock, with room for their labels.
  [[nodiscard]] std::vector<Time> axis_times(const Units& units, Time makespan) const;

  std::vector<Row> rows;
  std::vector<std::size_t> row_of;  ///< by machine
  std::vector<Time> late_by;        ///< by job
  bool singly = true;               ///< whether each operation has a bar of its own
  double left = margin;
  double plot_width = 900;
  double row_height = 30;
  double scale = 1;

 private:
  void collect_rows(const Instance& instance, const Schedule& schedule);
  void choose_scales(Time makespan);
};

/// An estimate, at the chart's font size.
[[nodiscard]] double text_width(std::string_view text);

}  // namespace Disjunctive
