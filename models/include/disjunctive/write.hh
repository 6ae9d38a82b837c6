#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>
#include <disjunctive/schedule.hh>

#include <iosfwd>
#include <string>
#include <string_view>

// Each writer takes a valid instance, and a result whose schedule, if it has one, passes `check`.
// Names stay text in every format, and numbers ignore the stream's locale. A failed write shows in
// the stream's state. docs/formats.md describes the formats.

namespace Disjunctive {

/// "optimal", "feasible", "infeasible" or "unknown".
[[nodiscard]] std::string_view status_name(Status status);

/// "makespan", "tardiness", "completion" or "lateness".
[[nodiscard]] std::string_view objective_name(Objective objective);

/// How far `value` may be from the optimum: as a share of it, such as "1.25%", or, since lateness
/// has no natural zero, as the difference.
[[nodiscard]] std::string gap_text(Objective objective, Time value, Time lower_bound);
[[nodiscard]] std::string gap_text(const Units& units, Objective objective, Time value,
                                   Time lower_bound);

/// A few lines for people: the size, the status, the value and the bound, the late jobs or the
/// conflict, the warnings, and the effort.
void write_summary(std::ostream& out, const Instance& instance, const Result& result);

/// One more line for the summary: which column played which role. Nothing if there was no table.
void write_columns(std::ostream& out, const ReadReport& report);

/// A line for each job, with the machine, times, setup and operator of each operation.
void write_timetable(std::ostream& out, const Instance& instance, const Schedule& schedule);

/// The whole result, with a `format_version`. `read_schedule` reads it back.
void write_json(std::ostream& out, const Instance& instance, const Result& result);

/// A row for each operation; without a schedule, only the header. `read_schedule` reads it back.
void write_csv(std::ostream& out, const Instance& instance, const Result& result);

/// A Gantt chart in SVG with setups, downtime, late jobs and a critical path marked. Past 20,000
/// operations it shows when each machine is busy, instead of each operation.
void write_gantt(std::ostream& out, const Instance& instance, const Result& result);

/// The schedule's disjunctive graph for Graphviz, with a critical path marked. Without a schedule
/// it has only the instance's precedences.
void write_dot(std::ostream& out, const Instance& instance, const Result& result);

}  // namespace Disjunctive
