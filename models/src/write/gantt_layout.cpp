#include "write/gantt_layout.hh"

#include <algorithm>

#include "check/occupation.hh"
#include "text/names.hh"
#include "text/unicode.hh"

namespace Disjunctive {

namespace {

/// In ticks: at least `least`, and a round time on the clock, or else 1, 2 or 5 times a power of
/// ten.
Time round_step(const Units& units, double least) {
  const auto is_enough = [&](Time parts, Time divisor) {
    return parts % divisor == 0 &&
           static_cast<double>(parts) >= least * static_cast<double>(divisor);
  };
  if (units.origin || units.clock) {
    for (const Time minutes :
         {1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1'440, 2'880, 10'080, 20'160, 40'320}) {
      const Time parts = minutes * 60 * units.ticks_per_unit;
      if (is_enough(parts, units.unit_seconds)) return parts / units.unit_seconds;
    }
  }
  constexpr Time fine = 1'000;
  for (Time power = 1, divisor = fine;; divisor > 1 ? divisor /= 10 : power *= 10) {
    for (const Time factor : {1, 2, 5}) {
      const Time parts = factor * power * units.ticks_per_unit;
      if (is_enough(parts, divisor)) return parts / divisor;
    }
  }
}

}  // namespace

std::vector<Time> GanttLayout::axis_times(const Units& units, Time makespan) const {
  const Time step = round_step(units, (units.origin ? 125 : 90) / scale);
  Time first = 0;
  if (units.origin) {
    constexpr Time day = 86'400;
    const Time to_midnight = (day - *units.origin % day) % day * units.ticks_per_unit;
    if (to_midnight % units.unit_seconds == 0) first = to_midnight / units.unit_seconds % step;
  }
  std::vector<Time> times;
  for (Time time = first; time <= makespan; time += step) times.push_back(time);
  return times;
}

double text_width(std::string_view text) {
  double width = 0;
  constexpr char32_t first_wide_character = 0x2E80;
  for_each_character(text, [&](char32_t character) {
    width += (character >= first_wide_character ? 1 : 0.62) * GanttLayout::font_size;
  });
  return width;
}

GanttLayout::GanttLayout(const Instance& instance, const Schedule* schedule) {
  if (schedule == nullptr) return;
  for (int job = 0; job < std::ssize(instance.jobs); ++job) {
    late_by.push_back(job_tardiness(instance, *schedule, job));
  }
  collect_rows(instance, *schedule);
  if (instance.units.origin) left = 4 * margin;  // for half of a date
  if (!rows.empty()) choose_scales(schedule->makespan);
}

void GanttLayout::collect_rows(const Instance& instance, const Schedule& schedule) {
  const std::vector<Visit> visits = visits_of(instance, schedule, ResourceKind::machine);
  const SetupTable setups(instance);
  row_of.assign(instance.machine_count, visits.size());
  for (std::size_t at = 0; at < visits.size(); ++at) {
    const auto& [machine, id, start, end] = visits[at];
    if (!has_previous(visits, at)) {
      const std::string name = printable(machine_name(instance, machine), 32);
      const bool number = name.find_first_not_of("0123456789") == name.npos;
      row_of[machine] = rows.size();
      rows.push_back({number ? "Machine " + name : name});
    }
    Row& row = rows.back();
    row.operations.push_back({id, start, end});
    if (late_by[id.job] > 0) row.late.push_back({id, start, end});
    if (const int setup = setups.before(visits, at); setup > 0) {
      row.setups.push_back({id, start - setup, start});
    }
  }
  const DowntimeTable downtime(instance);
  for (const auto [machine, start, end] : downtime.intervals()) {
    if (row_of[machine] >= rows.size() || start >= schedule.makespan) continue;
    rows[row_of[machine]].downtime.push_back({{}, start, std::min<Time>(end, schedule.makespan)});
  }
}

/// Wide enough for a label on an operation of mean length, within what a viewer can show.
void GanttLayout::choose_scales(Time makespan) {
  constexpr int most_drawn_singly = 20'000;
  double work = 0;
  double bars = 0;
  for (const Row& row : rows) {
    left = std::max(left, margin + text_width(row.label) + 8);
    for (const Bar& bar : row.operations) work += static_cast<double>(bar.end - bar.start);
    bars += static_cast<double>(row.operations.size());
  }
  const auto length = static_cast<double>(makespan);
  singly = bars <= most_drawn_singly;
  plot_width = singly ? std::clamp(30 * length * bars / work, plot_width, 3600.0) : 1800;
  scale = plot_width / length;
  const double tallest = singly ? 3600 : 1600;
  row_height = std::min(row_height, tallest / static_cast<double>(rows.size()));
}

}  // namespace Disjunctive
