#pragma once

#include <span>

#include "read/numbers/sections.hh"

// Tests of what a section's rows could be. They tell the layouts apart, and report no errors.

namespace Disjunctive {

using NumberRows = std::span<const NumberRow>;

/// -1, which ends a job or pads it.
[[nodiscard]] inline bool is_end_mark(std::string_view token) {
  return token.starts_with('-') && to_number(token) == -1;
}
[[nodiscard]] inline bool has_end_mark(const NumberRow& row) {
  return is_end_mark(row.tokens.back());
}

[[nodiscard]] bool all_have_width(NumberRows rows, int width);

/// Whether every `stride`-th number, read on across line ends, makes `jobs` routes that each visit
/// all the machines once, counted from 0 or from 1.
[[nodiscard]] bool are_full_routes(NumberRows rows, const Section& section, int stride);

/// Whether each row lists different machines, and is then padded with -1; at least one is.
[[nodiscard]] bool are_padded_routes(NumberRows rows, int machines);

/// Whether there is a duration for each job and machine, in a row for each job or for each machine.
[[nodiscard]] bool is_matrix_by_job(NumberRows rows, const Section& section);
[[nodiscard]] bool is_matrix_by_machine(NumberRows rows, const Section& section);

/// For rows taken as `machine duration` pairs: how many machines are past the count, whether none
/// is and all pairs are whole, and whether the routes look like routes.
[[nodiscard]] int count_bad_machines(NumberRows rows, int machines);
[[nodiscard]] bool machines_fit_as_pairs(NumberRows rows, int machines);
[[nodiscard]] bool pairs_are_likely(NumberRows rows, int machines);

/// The most machines that an operation may choose from, if each row is a job of a flexible job shop
/// (a count of operations, each a count of `machine duration` pairs); otherwise 0.
[[nodiscard]] int flexibility(NumberRows rows, int machines);

}  // namespace Disjunctive
