#include "read/numbers/matrix.hh"

#include <disjunctive/check.hh>

#include <algorithm>

namespace Disjunctive {
namespace {

/// The sizes, a seed and two bounds; or at least his heading.
bool is_marked_as_flow_shop(const Section& section) {
  return section.header_size == 5 || (section.titled_as_taillard && section.header_size != 6);
}

}  // namespace

bool is_bare_matrix(NumberRows rows, const Section& section, Format format) {
  const bool by_machine = is_matrix_by_machine(rows, section);
  if (section.second_heading != Heading::none || are_full_routes(rows, section, 2)) return false;
  if (format == Format::open || format == Format::flow)
    return by_machine || is_matrix_by_job(rows, section);
  return (format == Format::automatic || format == Format::taillard) && by_machine &&
         section.header_size == 5;
}

Instance read_matrix(const Source& source, const Section& section, NumberRows rows, Format format) {
  if (std::int64_t{section.jobs} * section.machines > max_operations)
    source.fail(section.line, too_many("operations"));
  const bool either = is_matrix_by_job(rows, section) && is_matrix_by_machine(rows, section);
  const bool by_machine = either ? format != Format::open && is_marked_as_flow_shop(section)
                                 : !is_matrix_by_job(rows, section);
  if (either && format != Format::open && !by_machine && section.jobs > 1) {
    source.warn(section.line,
                "each row of this square matrix is read as a job; under the heading \"processing "
                "times :\" each is a machine, as in Taillard's flow shops");
  }
  Instance instance{.machine_count = section.machines, .jobs = std::vector<Job>(section.jobs)};
  for (int job = 0; job < section.jobs; ++job) {
    for (int machine = 0; machine < section.machines; ++machine) {
      const NumberRow& row = rows[by_machine ? machine : job];
      const std::string_view token = row.tokens[by_machine ? job : machine];
      if (is_end_mark(token)) continue;
      instance.jobs[job].operations.push_back(
          {machine, source.natural(row.line, token, "duration")});
    }
  }
  return instance;
}

void refuse_matrix(const Source& source, const Section& section, NumberRows rows) {
  const int jobs = section.jobs;
  const int machines = section.machines;
  const bool by_job = std::ssize(rows) >= jobs && std::ssize(rows) <= 2 * jobs &&
                      all_have_width(rows.first(rows.size() - 1), machines) &&
                      std::ssize(rows.front().tokens) == machines;
  if ((!by_job && !is_matrix_by_machine(rows, section)) ||
      std::any_of(rows.begin(), rows.end(), has_end_mark))
    return;
  if (machines_fit_as_pairs(rows, machines) && pairs_are_likely(rows, machines)) return;
  if (by_job && std::ssize(rows) > jobs) {
    source.fail(rows.back().line, "the file is cut off in its second block, that of the machines");
  }
  if (!all_have_width(rows, by_job ? machines : jobs) || rows.size() == 1) return;
  if (section.header_size == 2 && count_bad_machines(rows, machines) == 1)
    return;  // named as such later
  source.fail(
      rows.front().line,
      "a matrix of durations with no machines: an open shop, a flow shop, or two blocks cut "
      "off after the first. Give -format open or -format flow. If the numbers are pairs of "
      "machine and duration, give -format standard, or end each job's line with -1 -1");
}

void warn_if_like_matrix(const Source& source, const Section& section, NumberRows rows) {
  // A duration is seldom zero, and a machine often.
  const auto shows_pairs = [](const NumberRow& row) {
    for (std::size_t at = 0; at < row.tokens.size(); at += 2) {
      if (to_number(row.tokens[at]) == 0) return true;
    }
    return has_end_mark(row);
  };
  if (!is_matrix_by_job(rows, section) || std::any_of(rows.begin(), rows.end(), shows_pairs))
    return;
  source.warn(
      rows.front().line,
      "read as pairs of machine and duration, but shaped like a matrix of durations; -format "
      "flow or -format open reads that, and -format standard confirms this");
}

}  // namespace Disjunctive
