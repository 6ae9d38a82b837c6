// A dot plot: a block of rows for each workload, a row for each contender, and two panels.

#include <disjunctive/escape.hh>

#include <algorithm>
#include <cmath>

#include "report.hh"

namespace Disjunctive::Compare {
namespace {

constexpr int label_width = 140;
constexpr int panel_width = 330;
constexpr int panel_gap = 70;
constexpr int row_height = 17;
constexpr int top = 56;

/// Microseconds, over whole powers of ten.
struct Axis {
  int lowest = 0;
  int highest = 1;

  [[nodiscard]] double x(int panel, double microseconds) const {
    const double share = (std::log10(microseconds) - lowest) / (highest - lowest);
    return label_width + panel * (panel_width + panel_gap) + std::max(share, 0.0) * panel_width;
  }
};

Timing timing_in(int panel, const Measurement& row) {
  return panel == 0 ? row.per_fixpoint : row.per_node();
}

Axis axis_for(const Results& results) {
  std::vector<double> powers;
  for (const std::vector<Measurement>& measurements : results) {
    for (const Measurement& row : measurements) {
      for (const int panel : {0, 1}) {
        for (const double seconds : timing_in(panel, row).seconds) {
          if (seconds > 0) powers.push_back(std::log10(seconds * 1e6));
        }
      }
    }
  }
  if (powers.empty()) return {};
  const auto [least, most] = std::minmax_element(powers.begin(), powers.end());
  return {static_cast<int>(std::floor(*least)), static_cast<int>(std::floor(*most)) + 1};
}

void text(std::ostream& out, double x, int y, const char* attributes, const std::string& content) {
  out << "<text x='" << x << "' y='" << y << "' " << attributes << '>' << xml_text(content)
      << "</text>\n";
}

void line(std::ostream& out, double x1, int y1, double x2, int y2, const char* colour) {
  out << "<line x1='" << x1 << "' y1='" << y1 << "' x2='" << x2 << "' y2='" << y2 << "' stroke='"
      << colour << "'/>\n";
}

void draw_axis(std::ostream& out, const Axis& axis, int panel, int bottom) {
  text(out, axis.x(panel, std::pow(10, axis.lowest)), 20, "font-weight='bold'",
       panel == 0 ? "Time per fixpoint (µs)" : "Time per search node (µs)");
  for (int power = axis.lowest; power <= axis.highest; ++power) {
    const double x = axis.x(panel, std::pow(10, power));
    line(out, x, top - 10, x, bottom, "#dddddd");
    text(out, x, top - 15, "text-anchor='middle' fill='#555555'", rounded(std::pow(10, power), 1));
  }
}

/// A dot at the median, on a line from the fastest repeat to the slowest.
void draw_timing(std::ostream& out, const Axis& axis, int panel, const Measurement& row, int y) {
  const Timing timing = timing_in(panel, row);
  if (timing.median() <= 0) return;
  const char* colour = row.contender.starts_with("gecode") ? "#d55e00" : "#0072b2";
  const auto [least, most] = std::minmax_element(timing.seconds.begin(), timing.seconds.end());
  const double right = axis.x(panel, *most * 1e6);
  line(out, axis.x(panel, *least * 1e6), y, right, y, colour);
  out << "<circle cx='" << axis.x(panel, timing.median() * 1e6) << "' cy='" << y << "' r='4' fill='"
      << colour << "'/>\n";
  text(out, right + 8, y + 4, "font-size='11' fill='#555555'", rounded(timing.median() * 1e6));
}

}  // namespace

void write_plot(std::ostream& out, const Results& results) {
  int bottom = top;
  for (const auto& rows : results) bottom += row_height * static_cast<int>(rows.size() + 2);
  const int width = label_width + 2 * (panel_width + panel_gap);
  out << "<svg xmlns='http://www.w3.org/2000/svg' width='" << width << "' height='" << bottom
      << "' viewBox='0 0 " << width << ' ' << bottom
      << "' font-family='sans-serif' font-size='12'>\n"
         "<rect width='100%' height='100%' fill='white'/>\n";
  const Axis axis = axis_for(results);
  for (const int panel : {0, 1}) draw_axis(out, axis, panel, bottom - row_height);
  int y = top;
  for (const std::vector<Measurement>& rows : results) {
    if (!rows.empty()) text(out, 8, y + 4, "font-weight='bold'", rows[0].workload);
    for (const Measurement& row : rows) {
      y += row_height;
      text(out, 18, y + 4, "", row.contender);
      line(out, label_width, y, width - panel_gap, y, "#f0f0f0");
      for (const int panel : {0, 1}) draw_timing(out, axis, panel, row, y);
    }
    y += 2 * row_height;
  }
  out << "</svg>\n";
}

}  // namespace Disjunctive::Compare
