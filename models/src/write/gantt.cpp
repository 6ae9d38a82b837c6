#include <disjunctive/write.hh>

#include <disjunctive/critical_path.hh>
#include <disjunctive/escape.hh>

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

#include "text/names.hh"
#include "text/unicode.hh"
#include "write/plain_stream.hh"

namespace Disjunctive {
namespace {

constexpr int most_drawn_singly = 20'000;
constexpr int most_in_legend = 200;
constexpr double margin = 16;
constexpr double plot_top = 64;
constexpr double font_size = 11;
constexpr double character_width = 0.62 * font_size;
constexpr const char* critical_colour = "#b00020";

/// Light enough for black labels, and none like the red of the critical path.
constexpr std::array job_colours = {
    "#8ecae6", "#ffd166", "#95d5b2", "#cdb4db", "#f9b48a", "#d9ed92", "#a0b4f0", "#f7c6dc",
    "#7fd8d4", "#d6c3a5", "#c9e4ff", "#fff3b0", "#b5c99a", "#e8dcff", "#e9b949", "#cfd4da"};

double text_width(std::string_view text) {
  double width = 0;
  constexpr char32_t first_wide_character = 0x2E80;
  for_each_character(text, [&](char32_t character) {
    width += character >= first_wide_character ? font_size : character_width;
  });
  return width;
}

/// 1, 2 or 5 times a power of ten, and at least `least`.
Time round_step(double least) {
  for (Time power = 1;; power *= 10) {
    for (const Time factor : {1, 2, 5}) {
      if (static_cast<double>(factor * power) >= least) return factor * power;
    }
  }
}

struct Bar {
  OperationId id;
  Time start = 0;
  Time end = 0;
};

struct Row {
  std::string label;
  std::vector<Bar> bars;
};

class Gantt {
 public:
  Gantt(std::ostream& svg, const Instance& instance, const Result& result)
      : svg_(svg), instance_(instance), result_(result) {
    if (result.schedule) collect_rows();
    choose_scales();
  }

  void write() {
    const std::vector<std::array<double, 2>> legend = place_legend();
    const double width = std::ceil(left_ + plot_width_ + 2 * margin);
    const double height = std::ceil((legend.empty() ? bottom() + 16 : legend.back()[1]) + margin);
    svg_ << std::fixed << std::setprecision(1) << "<?xml version='1.0' encoding='UTF-8'?>\n"
         << "<svg xmlns=\"http://www.w3.org/2000/svg\" width='" << width << "' height='" << height
         << "' viewBox='0 0 " << width << ' ' << height << "' font-family='sans-serif' font-size='"
         << font_size << "' fill='#1a1a1a'>\n<title>" << xml_text(heading())
         << "</title>\n<rect width='100%' height='100%' fill='white'/>\n";
    text(margin, 26, heading(), " font-size='16' font-weight='bold'");
    if (!rows_.empty()) {
      write_axes();
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        singly_ ? write_bars(row) : write_busy_times(row);
      }
      write_critical_path();
      write_legend(legend);
    }
    svg_ << "</svg>\n";
  }

 private:
  [[nodiscard]] Bar bar_of(OperationId id) const {
    const Time start = result_.schedule->starts[id.job][id.step];
    return {id, start, start + instance_.jobs[id.job].operations[id.step].duration};
  }

  /// A row for each machine that has work.
  void collect_rows() {
    std::vector<std::vector<Bar>> by_machine(instance_.machine_count);
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      for (int step = 0; step < std::ssize(instance_.jobs[job].operations); ++step) {
        const auto [machine, duration] = instance_.jobs[job].operations[step];
        if (duration > 0) by_machine[machine].push_back(bar_of({job, step}));
      }
    }
    row_of_.resize(by_machine.size());
    for (int machine = 0; machine < instance_.machine_count; ++machine) {
      std::vector<Bar>& bars = by_machine[machine];
      if (bars.empty()) continue;
      std::sort(bars.begin(), bars.end(),
                [](const Bar& left, const Bar& right) { return left.start < right.start; });
      const std::string name = printable(machine_name(instance_, machine), 32);
      const bool number = name.find_first_not_of("0123456789") == name.npos;
      row_of_[machine] = rows_.size();
      rows_.push_back({number ? "Machine " + name : name, std::move(bars)});
    }
  }

  /// Wide enough for a label on an operation of mean length, within what a viewer can show.
  void choose_scales() {
    double work = 0;
    double bars = 0;
    for (const Row& row : rows_) {
      left_ = std::max(left_, margin + text_width(row.label) + 8);
      for (const Bar& bar : row.bars) work += static_cast<double>(bar.end - bar.start);
      bars += static_cast<double>(row.bars.size());
    }
    if (rows_.empty()) return;
    const auto makespan = static_cast<double>(result_.schedule->makespan);
    singly_ = bars <= most_drawn_singly;
    plot_width_ = singly_ ? std::clamp(30 * makespan * bars / work, plot_width_, 3600.0) : 1800;
    scale_ = plot_width_ / makespan;
    const double tallest = singly_ ? 3600 : 1600;
    row_height_ = std::min(row_height_, tallest / static_cast<double>(rows_.size()));
  }

  [[nodiscard]] std::string heading() const {
    const std::string name = instance_.name.empty() ? "" : printable(instance_.name, 40) + ": ";
    if (!result_.schedule)
      return name + "no schedule (" + std::string(status_name(result_.status)) + ")";
    return name + "makespan " + std::to_string(result_.schedule->makespan) +
           (result_.status == Status::optimal
                ? ", optimal"
                : ", lower bound " + std::to_string(result_.lower_bound));
  }

  void write_axes() {
    const Time step = round_step(90 / scale_);
    for (Time time = 0; time <= result_.schedule->makespan; time += step) {
      svg_ << "<path d='M" << x(time) << ' ' << plot_top << 'V' << bottom() + 4
           << "' stroke='#dddddd'/>\n";
      text(x(time), bottom() + 16, std::to_string(time), " text-anchor='middle'");
    }
    svg_ << "<path d='M" << left_ + plot_width_ << ' ' << plot_top - 4 << 'V' << bottom() + 4
         << "' stroke='#555555' stroke-dasharray='4 3'/>\n";
    const auto rows_per_label = static_cast<std::size_t>(std::ceil((font_size + 2) / row_height_));
    for (std::size_t row = 0; row < rows_.size(); row += rows_per_label) {
      text(left_ - 8, middle(row) + 4, rows_[row].label, " text-anchor='end'");
    }
  }

  void write_bars(std::size_t row) {
    for (const Bar& bar : rows_[row].bars) {
      const double width = x(bar.end) - x(bar.start);
      open_rectangle(row, bar);
      svg_ << " fill='" << colour(bar.id.job)
           << (width > 3 ? "' stroke='#555555' stroke-width='0.4" : "") << "'><title>"
           << xml_text(describe(instance_, bar.id) + " on " + rows_[row].label) << ": " << bar.start
           << " to " << bar.end << "</title></rect>\n";
      if (row_height_ < font_size + 3) continue;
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

  /// One line for the row, broken only where a gap can be seen.
  void write_busy_times(std::size_t row) {
    svg_ << "<path stroke='#7fa8c9' stroke-width='" << std::max(0.1, bar_height()) << "' d='";
    const std::vector<Bar>& bars = rows_[row].bars;
    for (std::size_t index = 0; index < bars.size(); ++index) {
      const double from = x(bars[index].start);
      while (index + 1 < bars.size() && x(bars[index + 1].start) - x(bars[index].end) < 0.5)
        ++index;
      svg_ << 'M' << from << ' ' << middle(row) << 'H' << std::max(from + 0.1, x(bars[index].end));
    }
    svg_ << "'/>\n";
  }

  void write_critical_path() {
    svg_ << "<g id='critical-path' pointer-events='none' stroke='" << critical_colour << "' fill='"
         << (singly_ ? "none" : critical_colour) << "' stroke-width='" << (singly_ ? 2 : 0.5)
         << "'>\n";
    // Operations that follow each other on a row are one block, unless each has its own bar.
    std::optional<std::pair<std::size_t, Bar>> block;
    const auto close_block = [&] {
      if (!block) return;
      open_rectangle(block->first, block->second);
      svg_ << "/>\n";
    };
    for (const OperationId id : critical_path(instance_, *result_.schedule)) {
      const auto [machine, duration] = instance_.jobs[id.job].operations[id.step];
      if (duration == 0) continue;
      if (!singly_ && block && block->first == row_of_[machine]) {
        block->second.end = bar_of(id).end;
        continue;
      }
      close_block();
      block = {row_of_[machine], bar_of(id)};
    }
    close_block();
    svg_ << "<rect x='" << margin << "' y='38' width='22' height='12'/>\n</g>\n";
    text(margin + 28, 48,
         singly_ ? "critical path; bars are labelled by job"
                 : "critical path; bars show when a machine is busy");
  }

  /// Where each job's entry goes. Jobs that have only numbers need none.
  [[nodiscard]] std::vector<std::array<double, 2>> place_legend() const {
    std::vector<std::array<double, 2>> places;
    if (rows_.empty() || !singly_ || instance_.jobs.size() > most_in_legend ||
        instance_.jobs.front().name.empty()) {
      return places;
    }
    std::array<double, 2> next = {left_, bottom() + 42};
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      const double width = 30 + text_width(printable(job_name(instance_, job)));
      if (next[0] + width > left_ + plot_width_) next = {left_, next[1] + 18};
      places.push_back(next);
      next[0] += width;
    }
    return places;
  }

  void write_legend(const std::vector<std::array<double, 2>>& places) {
    for (int job = 0; job < std::ssize(places); ++job) {
      const auto [left, baseline] = places[job];
      svg_ << "<rect x='" << left << "' y='" << baseline - 10 << "' width='12' height='12' fill='"
           << colour(job) << "'/>\n";
      text(left + 16, baseline, printable(job_name(instance_, job)));
    }
  }

  void open_rectangle(std::size_t row, const Bar& bar) {
    svg_ << "<rect x='" << x(bar.start) << "' y='" << middle(row) - bar_height() / 2 << "' width='"
         << std::max(0.2, x(bar.end) - x(bar.start)) << "' height='" << std::max(0.1, bar_height())
         << '\'';
  }

  void text(double left, double baseline, std::string_view content, const char* attributes = "") {
    svg_ << "<text x='" << left << "' y='" << baseline << '\'' << attributes << '>'
         << xml_text(content) << "</text>\n";
  }

  [[nodiscard]] static const char* colour(int job) { return job_colours[job % job_colours.size()]; }
  [[nodiscard]] double x(Time time) const { return left_ + static_cast<double>(time) * scale_; }
  [[nodiscard]] double middle(std::size_t row) const {
    return plot_top + (static_cast<double>(row) + 0.5) * row_height_;
  }
  [[nodiscard]] double bottom() const { return middle(rows_.size()) - row_height_ / 2; }
  [[nodiscard]] double bar_height() const { return 0.8 * row_height_; }

  std::ostream& svg_;
  const Instance& instance_;
  const Result& result_;
  std::vector<Row> rows_;
  std::vector<std::size_t> row_of_;  ///< by machine
  bool singly_ = true;
  double left_ = margin;
  double plot_width_ = 900;
  double row_height_ = 30;
  double scale_ = 1;
};

}  // namespace

void write_gantt(std::ostream& out, const Instance& instance, const Result& result) {
  PlainStream svg(out);
  Gantt(svg, instance, result).write();
  svg.finish();
}

}  // namespace Disjunctive
