#include "report.hh"

#include <disjunctive/escape.hh>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace Disjunctive::Compare {
namespace {

std::string percent(double share, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << 100 * share << '%';
  return text.str();
}

}  // namespace

std::string rounded(double value, int significant) {
  const int digits = value > 0 ? static_cast<int>(std::floor(std::log10(value))) + 1 : significant;
  std::ostringstream text;
  text << std::fixed << std::setprecision(std::max(0, significant - digits)) << value;
  return text.str();
}

void print_table(std::ostream& out, const std::vector<Measurement>& measurements) {
  std::vector<std::vector<std::string>> rows{{"propagator", "us/fixpoint", "+-", "pruned", "same",
                                              "tighter", "looser", "nodes", "failures", "ms", "+-",
                                              "us/node", "outcome"}};
  for (const Measurement& row : measurements) {
    rows.push_back({row.contender, rounded(row.per_fixpoint.median() * 1e6),
                    percent(row.per_fixpoint.spread(), 0), percent(row.pruned, 2),
                    std::to_string(row.same), std::to_string(row.tighter),
                    std::to_string(row.looser), std::to_string(row.search.nodes),
                    std::to_string(row.search.failures), rounded(row.search_time.median() * 1e3),
                    percent(row.search_time.spread(), 0), rounded(row.per_node().median() * 1e6),
                    row.search.outcome});
  }
  std::vector<int> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], static_cast<int>(row[column].size()));
    }
  }
  for (const auto& row : rows) {
    out << std::left << std::setw(widths[0]) << row[0] << std::right;
    for (std::size_t column = 1; column < row.size(); ++column) {
      out << std::setw(widths[column] + 2) << row[column];
    }
    out << '\n';
  }
}

void write_csv(std::ostream& out, const Results& results) {
  out << "workload,propagator,seconds_per_fixpoint,fixpoint_spread,pruned,same,tighter,looser,"
         "nodes,failures,search_seconds,search_spread,outcome\n";
  for (const std::vector<Measurement>& measurements : results) {
    for (const Measurement& row : measurements) {
      out << csv_cell(row.workload) << ',' << row.contender << ',' << row.per_fixpoint.median()
          << ',' << row.per_fixpoint.spread() << ',' << row.pruned << ',' << row.same << ','
          << row.tighter << ',' << row.looser << ',' << row.search.nodes << ','
          << row.search.failures << ',' << row.search_time.median() << ','
          << row.search_time.spread() << ',' << row.search.outcome << '\n';
    }
  }
}

}  // namespace Disjunctive::Compare
