#include <disjunctive/write.hh>

#include <disjunctive/critical_path.hh>
#include <disjunctive/escape.hh>
#include <disjunctive/units.hh>

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

#include "text/names.hh"
#include "text/unicode.hh"
#include "write/gantt_layout.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {
namespace {

constexpr int most_in_legend = 200;
constexpr const char* critical_colour = "#b00020";
constexpr const char* setup_colour = "#6c757d";
constexpr const char* late_colour = "#5a189a";
constexpr const char* downtime_paint = "url(#down)";

/// Light enough for black labels, and none like the red of the critical path.
constexpr std::array job_colours = {
    "#8ecae6", "#ffd166", "#95d5b2", "#cdb4db", "#f9b48a", "#d9ed92", "#a0b4f0", "#f7c6dc",
    "#7fd8d4", "#d6c3a5", "#c9e4ff", "#fff3b0", "#b5c99a", "#e8dcff", "#e9b949", "#cfd4da"};

class Gantt : GanttLayout {
 public:
  Gantt(std::ostream& svg, const Instance& instance, const Result& result)
      : GanttLayout(instance, result.schedule ? &*result.schedule : nullptr),
        svg_(svg),
        instance_(instance),
        result_(result) {}

  void write() {
    const std::vector<std::array<double, 2>> legend = place_legend();
    const double width = std::ceil(left + plot_width + (instance_.units.origin ? 4 : 2) * margin);
    const double height = std::ceil((legend.empty() ? bottom() + 16 : legend.back()[1]) + margin);
    svg_ << std::fixed << std::setprecision(1) << "<?xml version='1.0' encoding='UTF-8'?>\n"
         << "<svg xmlns=\"http://www.w3.org/2000/svg\" width='" << width << "' height='" << height
         << "' viewBox='0 0 " << width << ' ' << height << "' font-family='sans-serif' font-size='"
         << font_size << "' fill='#1a1a1a'>\n<title>" << xml_text(heading())
         << "</title>\n<rect width='100%' height='100%' fill='white'/>\n";
    text(margin, 26, heading(), " font-size='16' font-weight='bold'");
    if (!rows.empty()) {
      write_axes();
      if (any_row_has(&Row::downtime)) {
        svg_ << "<defs><pattern id='down' width='5' height='5' patternUnits='userSpaceOnUse' "
                "patternTransform='rotate(45)'><rect width='1.5' height='5' "
                "fill='#999999'/></pattern></defs>\n";
      }
      for (std::size_t row = 0; row < rows.size(); ++row) write_row(row);
      write_critical_path();
      write_key();
      write_legend(legend);
    }
    svg_ << "</svg>\n";
  }

 private:
  [[nodiscard]] bool any_row_has(std::vector<Bar> Row::*bars) const {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return !(row.*bars).empty(); });
  }

  [[nodiscard]] std::string heading() const {
    const Units& units = instance_.units;
    const std::string name = instance_.name.empty() ? "" : printable(instance_.name, 40) + ": ";
    if (!result_.schedule)
      return name + "no schedule (" + std::string(status_name(result_.status)) + ")";
    return name + std::string(objective_name(result_.objective)) + " " +
           value_text(units, result_.objective,
                      objective_value(instance_, *result_.schedule, result_.objective)) +
           (units.unit_seconds != 0 ? " " : "") + std::string(unit_name(units)) +
           (result_.status == Status::optimal
                ? ", optimal"
                : ", lower bound " + value_text(units, result_.objective, result_.lower_bound));
  }

  void write_axes() {
    for (const Time time : axis_times(instance_.units, result_.schedule->makespan)) {
      svg_ << "<path d='M" << x(time) << ' ' << plot_top << 'V' << bottom() + 4
           << "' stroke='#dddddd'/>\n";
      text(x(time), bottom() + 16, instant_text(instance_.units, time), " text-anchor='middle'");
    }
    svg_ << "<path d='M" << left + plot_width << ' ' << plot_top - 4 << 'V' << bottom() + 4
         << "' stroke='#555555' stroke-dasharray='4 3'/>\n";
    const auto rows_per_label = static_cast<std::size_t>(std::ceil((font_size + 2) / row_height));
    for (std::size_t row = 0; row < rows.size(); row += rows_per_label) {
      text(left - 8, middle(row) + 4, rows[row].label, " text-anchor='end'");
    }
  }

  void write_row(std::size_t row) {
    const Row& own = rows[row];
    write_line("downtime", own.downtime, downtime_paint, middle(row), row_height);
    write_line("setup", own.setups, setup_colour, middle(row), bar_height() / 3);
    singly ? write_bars(row)
           : write_line("busy", own.operations, "#7fa8c9", middle(row), bar_height());
    write_line("late", own.late, late_colour, middle(row) + 0.3 * row_height, bar_height() / 5);
  }

  [[nodiscard]] std::string tooltip(std::size_t row, const Bar& bar) const {
    std::string tip = describe(instance_, bar.id) + " on " + rows[row].label + ": " +
                      instant_text(instance_.units, bar.start) + " to " +
                      instant_text(instance_.units, bar.end);
    if (const std::string* worker = operator_name(instance_, bar.id))
      tip += " with " + printable(*worker);
    if (late_by[bar.id.job] > 0)
      tip += "; the job is late by " + length_text(instance_.units, late_by[bar.id.job]);
    return tip;
  }

  void write_bars(std::size_t row) {
    for (const Bar& bar : rows[row].operations) {
      const double width = x(bar.end) - x(bar.start);
      open_rectangle(row, bar);
      svg_ << " fill='" << colour(bar.id.job)
           << (width > 3 ? "' stroke='#555555' stroke-width='0.4" : "") << "'><title>"
           << xml_text(tooltip(row, bar)) << "</title></rect>\n";
      if (row_height < font_size + 3) continue;
      const std::string label = fitting_label(bar.id.job, width - 2);
      if (label.empty()) continue;
      text(x(bar.start) + width / 2, middle(row) + 4, label,
           " text-anchor='middle' pointer-events='none'");
    }
  }

  /// The job's name, or else its last word, as in "Order 101", or else its beginning.
  [[nodiscard]] std::string fitting_label(int job, double room) const {
    std::string name = printable(job_name(instance_, job));
    if (text_width(name) <= room) return name;
    const std::string number = name.substr(name.find_last_of(" -_") + 1);
    if (number.find_first_of("0123456789") != number.npos) {
      return text_width(number) <= room ? number : "";
    }
    const auto characters = static_cast<std::size_t>(std::max(0.0, room / font_size));
    return characters >= 3 ? printable(name, characters) : "";
  }

  /// One line for all `bars`, broken only where a gap can be seen.
  void write_line(const char* kind, const std::vector<Bar>& bars, const char* paint, double level,
                  double thickness) {
    if (bars.empty()) return;
    svg_ << "<path class='" << kind << "' stroke='" << paint << "' stroke-width='"
         << std::max(0.1, thickness) << "' d='";
    for (std::size_t index = 0; index < bars.size(); ++index) {
      const double from = x(bars[index].start);
      while (index + 1 < bars.size() && x(bars[index + 1].start) - x(bars[index].end) < 0.5)
        ++index;
      svg_ << 'M' << from << ' ' << level << 'H' << std::max(from + 0.1, x(bars[index].end));
    }
    svg_ << "'/>\n";
  }

  void write_critical_path() {
    svg_ << "<g id='critical-path' pointer-events='none' stroke='" << critical_colour << "' fill='"
         << (singly ? "none" : critical_colour) << "' stroke-width='" << (singly ? 2 : 0.5)
         << "'>\n";
    // Operations that follow each other on a row are one block, unless each has its own bar.
    std::optional<std::pair<std::size_t, Bar>> block;
    const auto close_block = [&] {
      if (!block) return;
      open_rectangle(block->first, block->second);
      svg_ << "/>\n";
    };
    for (const OperationId id : critical_path(instance_, *result_.schedule)) {
      const auto [machine, duration] = chosen_operation(instance_, *result_.schedule, id);
      if (duration == 0) continue;
      const Time start = result_.schedule->starts[id.job][id.step];
      if (!singly && block && block->first == row_of[machine] && start >= block->second.end) {
        block->second.end = start + duration;
        continue;
      }
      close_block();
      block = {row_of[machine], {id, start, start + duration}};
    }
    close_block();
    svg_ << "<rect x='" << margin << "' y='38' width='22' height='12'/>\n</g>\n";
  }

  /// Goes on from the critical path's sample.
  void write_key() {
    double next = margin;
    const auto explain = [&](std::string_view meaning) {
      text(next + 28, 48, meaning);
      next += 44 + text_width(meaning);
    };
    const auto sample = [&](std::vector<Bar> Row::*bars, const char* paint, int thickness,
                            const char* meaning) {
      if (!any_row_has(bars)) return;
      svg_ << "<path d='M" << next << " 44h22' stroke='" << paint << "' stroke-width='" << thickness
           << "'/>\n";
      explain(meaning);
    };
    explain(singly ? "critical path; bars are labelled by job"
                   : "critical path; bars show when a machine is busy");
    sample(&Row::setups, setup_colour, 8, "setup");
    sample(&Row::downtime, downtime_paint, 12, "downtime");
    sample(&Row::late, late_colour, 5, "late job");
  }

  [[nodiscard]] std::string legend_entry(int job) const {
    return printable(job_name(instance_, job)) +
           (late_by[job] > 0 ? " (late by " + length_text(instance_.units, late_by[job]) + ")"
                             : "");
  }

  /// Where each job's entry goes. Jobs that have only numbers need none, unless one is late.
  [[nodiscard]] std::vector<std::array<double, 2>> place_legend() const {
    std::vector<std::array<double, 2>> places;
    if (rows.empty() || !singly || instance_.jobs.size() > most_in_legend ||
        (instance_.jobs.front().name.empty() && !any_row_has(&Row::late))) {
      return places;
    }
    std::array<double, 2> next = {left, bottom() + 42};
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      const double width = 30 + text_width(legend_entry(job));
      if (next[0] + width > left + plot_width) next = {left, next[1] + 18};
      places.push_back(next);
      next[0] += width;
    }
    return places;
  }

  void write_legend(const std::vector<std::array<double, 2>>& places) {
    for (int job = 0; job < std::ssize(places); ++job) {
      const auto [from, baseline] = places[job];
      svg_ << "<rect x='" << from << "' y='" << baseline - 10 << "' width='12' height='12' fill='"
           << colour(job) << "'/>\n";
      text(from + 16, baseline, legend_entry(job));
    }
  }

  void open_rectangle(std::size_t row, const Bar& bar) {
    svg_ << "<rect x='" << x(bar.start) << "' y='" << middle(row) - bar_height() / 2 << "' width='"
         << std::max(0.2, x(bar.end) - x(bar.start)) << "' height='" << std::max(0.1, bar_height())
         << '\'';
  }

  void text(double from, double baseline, std::string_view content, const char* attributes = "") {
    svg_ << "<text x='" << from << "' y='" << baseline << '\'' << attributes << '>'
         << xml_text(content) << "</text>\n";
  }

  [[nodiscard]] static const char* colour(int job) { return job_colours[job % job_colours.size()]; }

  std::ostream& svg_;
  const Instance& instance_;
  const Result& result_;
};

}  // namespace

void write_gantt(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream svg(out);
  Gantt(svg, instance, result).write();
  svg.finish();
}

}  // namespace Disjunctive
