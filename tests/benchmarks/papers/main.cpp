// Prints our nodes, bounds and times beside the papers' figures, as the tables of docs/papers.md.

#include <algorithm>
#include <exception>
#include <iostream>
#include <string_view>
#include <vector>

#include "bounds_and_heuristics.hh"
#include "branching.hh"
#include "support/public_data.hh"

int main(int argc, char** argv) {
  using namespace Disjunctive::Benchmarks;
  struct Section {
    std::string_view name;
    void (*print)();
  };
  const std::vector<Section> all{
      {"refutations", print_refutations},
      {"destructive-bounds", print_destructive_bounds},
      {"carlier-pinson", print_carlier_pinson},
      {"block", print_block},
      {"edge-finder", print_edge_finder},
      {"bounds-and-heuristics", print_bounds_and_heuristics},
  };
  std::vector<Section> chosen;
  for (const std::string_view name : std::vector<std::string_view>(argv + 1, argv + argc)) {
    const auto section = std::find_if(all.begin(), all.end(),
                                      [&](const Section& known) { return known.name == name; });
    if (section == all.end()) {
      std::cerr << "usage: benchmark_papers [SECTION...]\nsections:";
      for (const Section& known : all) std::cerr << ' ' << known.name;
      std::cerr << '\n';
      return 2;
    }
    chosen.push_back(*section);
  }
  if (!Disjunctive::Testing::public_file("published.csv")) return 2;
  try {
    for (const Section& section : chosen.empty() ? all : chosen) section.print();
  } catch (const std::exception& error) {
    std::cerr << "benchmark_papers: " << error.what() << '\n';
    return 2;
  }
}
