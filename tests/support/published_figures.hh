#pragma once

#include <disjunctive/read.hh>

#include <string>
#include <vector>

#include "support/public_data.hh"

namespace Disjunctive::Testing {

struct PublishedFigure {
  std::string name;
  Instance instance;
  Time value = 0;
};

/// The public job shops for which `published.csv` has this whole-number figure; none without the
/// public data.
[[nodiscard]] inline std::vector<PublishedFigure> published_figures(const std::string& figure) {
  std::vector<PublishedFigure> figures;
  for (const Row& row : public_table("published.csv")) {
    if (row.at("figure") != figure) continue;
    if (const auto file = public_file("jobshop/" + row.at("instance") + ".txt")) {
      figures.push_back({row.at("instance"), read_instance(*file), std::stoll(row.at("value"))});
    }
  }
  return figures;
}

}  // namespace Disjunctive::Testing
