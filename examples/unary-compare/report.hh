#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "measure.hh"

namespace Disjunctive::Compare {

/// One list of measurements for each workload. All lists have the same contenders, in order.
using Results = std::vector<std::vector<Measurement>>;

/// With at least so many significant digits, and no exponent.
[[nodiscard]] std::string rounded(double value, int significant = 3);

/// A table for a terminal, of one workload.
void print_table(std::ostream& out, const std::vector<Measurement>& measurements);

void write_csv(std::ostream& out, const Results& results);

/// Time per fixpoint and per node, for each workload and contender, on a logarithmic axis.
void write_plot(std::ostream& out, const Results& results);

}  // namespace Disjunctive::Compare
