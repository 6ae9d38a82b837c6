#pragma once

#include <optional>
#include <string>
#include <vector>

#include "contenders.hh"
#include "workload.hh"

namespace Disjunctive::Compare {

struct Options {
  std::vector<std::string> instances;
  std::vector<int> sizes;
  std::vector<Contender> contenders = all_contenders();
  Form form = Form::fixed;
  int overlap = 5;
  std::optional<int> max_makespan;
  std::optional<int> fixpoints;
  std::optional<int> nodes;
  int repeats = 3;
  int seed = 1;
  std::string csv;
  std::string svg;
  bool help = false;
};

/// From the words after the program's name. Throws `InputError` for any that it does not know.
[[nodiscard]] Options parse_options(const std::vector<std::string>& words);

extern const char* const usage;

}  // namespace Disjunctive::Compare
