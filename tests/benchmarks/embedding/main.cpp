// Measures `ShopSearch` on users' own models, through the public headers alone.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "sections.hh"
#include "support/public_data.hh"

namespace {

using namespace Disjunctive::Benchmarks;

struct Section {
  std::string_view name;
  void (*print)(const Settings&);
};

constexpr Section sections[]{
    {"proofs", print_proofs},
    {"hard", print_hard},
    {"tardiness-optima", print_tardiness_optima},
    {"tardiness-large", print_tardiness_large},
    {"no-wait", print_no_wait},
    {"no-wait", print_first_schedules},
};

/// Returns the sections that are named.
std::vector<std::string> parse(const std::vector<std::string>& words, Settings& settings) {
  std::vector<std::string> names;
  for (auto next = words.begin(); next != words.end();) {
    const std::string& word = *next++;
    const bool has_value = next != words.end();
    if (std::ranges::count(sections, word, &Section::name) > 0) {
      names.push_back(word);
    } else if (word == "--time" && has_value) {
      settings.seconds = std::max(0.0, std::stod(*next++));
    } else if (word == "--only" && has_value) {
      settings.only = *next++;
    } else if (word == "--seed" && has_value) {
      settings.seed = std::stoull(*next++);
    } else if (word == "--seeds" && has_value) {
      settings.seeds = std::max(1, std::stoi(*next++));
    } else if (word == "--data" && has_value) {
      setenv("DISJUNCTIVE_DATA_DIR", (next++)->c_str(), 1);
    } else {
      throw std::invalid_argument(
          "cannot use '" + word +
          "'\nusage: benchmark_embedding [--time SECONDS] [--only REGEX] [--seed N] [--seeds N] "
          "[--data FOLDER]\n       [proofs] [hard] [tardiness-optima] [tardiness-large] [no-wait]");
    }
  }
  return names;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    Settings settings;
    const std::vector<std::string> names = parse({argv + 1, argv + argc}, settings);
    if (!Disjunctive::Testing::public_file("best-known.csv")) return 2;
    for (const Section& section : sections) {
      if (names.empty() || std::ranges::count(names, section.name) > 0) section.print(settings);
    }
  } catch (const std::exception& error) {
    std::cerr << "benchmark_embedding: " << error.what() << '\n';
    return 2;
  }
}
