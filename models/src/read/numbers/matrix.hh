#pragma once

#include <disjunctive/instance.hh>
#include <disjunctive/read.hh>

#include "read/numbers/layouts.hh"

// A duration for each job and machine, and no machines: a flow shop or an open shop.

namespace Disjunctive {

/// Whether the rows are to be read as one: by the `format`, or as one of Taillard's flow shops.
[[nodiscard]] bool is_bare_matrix(NumberRows rows, const Section& section, Format format);

/// Each job visits the machines in order, but skips one whose duration is -1.
[[nodiscard]] Instance read_matrix(const Source& source, const Section& section, NumberRows rows,
                                   Format format);

/// Fails if the rows are such a matrix, or the first of two blocks, sooner than pairs of machine
/// and duration.
void refuse_matrix(const Source& source, const Section& section, NumberRows rows);

/// For rows that were read as such pairs.
void warn_if_like_matrix(const Source& source, const Section& section, NumberRows rows);

}  // namespace Disjunctive
