#pragma once

#include <span>

#include "read/sections.hh"

// Tests of what a section's rows could be. They tell the layouts apart, and report no errors.

namespace Disjunctive {

using NumberRows = std::span<const NumberRow>;

[[nodiscard]] bool all_have_width(NumberRows rows, int width);

/// Whether every `stride`-th number, read on across line ends, makes `jobs` routes that each visit
/// all the machines once, counted from 0 or from 1.
[[nodiscard]] bool are_full_routes(NumberRows rows, const Section& section, int stride);

/// For rows taken as `machine duration` pairs: how many machines are past the count, whether none
/// is and all pairs are whole, and whether the routes look like routes.
[[nodiscard]] int count_bad_machines(NumberRows rows, int machines);
[[nodiscard]] bool machines_fit_as_pairs(NumberRows rows, int machines);
[[nodiscard]] bool pairs_are_likely(NumberRows rows, int machines);

/// The most machines that an operation may choose from, if each row is a job of a flexible job shop
/// (a count of operations, each a count of `machine duration` pairs); otherwise 0.
[[nodiscard]] int flexibility(NumberRows rows, int machines);

}  // namespace Disjunctive
