#pragma once

#include <disjunctive/one_machine/vector_kernel.hh>

#include <charconv>
#include <cstdint>
#include <iostream>
#include <map>
#include <span>
#include <string_view>

#include "support/draw.hh"

namespace Disjunctive::Testing {

/// A kind of random case. `check` draws one of the given size, and returns what differs, if
/// anything.
struct Kind {
  const char* name;
  int share;  ///< of 10,000 cases
  std::string (*check)(Draw&, int size);
  int least_size;
  int most_size;
};

/// A differential tester's `main`, for `[-cases N] [-seed S]`. Case k has the seed S + k, so
/// `-seed <its seed> -cases 1` repeats it. The vector targets take turns of `turn` seeds.
inline int run_cases(int argc, char** argv, std::span<const Kind> kinds, int turn) {
  const auto parse = [](std::string_view text, std::uint64_t& number) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size();
  };
  std::map<std::string_view, std::uint64_t> options{{"-cases", 100'000}, {"-seed", 1}};
  for (int i = 1; i < argc; i += 2) {
    if (!options.contains(argv[i]) || i + 1 == argc || !parse(argv[i + 1], options[argv[i]])) {
      std::cerr << "usage: " << argv[0] << " [-cases N] [-seed S]\n";
      return 2;
    }
  }
  const std::vector<std::string> targets = OneMachine::vector_targets();
  std::string target;
  std::map<std::string_view, std::uint64_t> counts;
  for (std::uint64_t number = 0; number < options["-cases"]; ++number) {
    const std::uint64_t seed = options["-seed"] + number;
    if (const std::string& due = targets[seed / turn % targets.size()]; due != target) {
      OneMachine::use_vector_target(target = due);
    }
    Draw draw(seed);
    auto kind = kinds.begin();
    for (int ticket = draw.between(0, 9'999); ticket >= kind->share;) ticket -= kind++->share;
    const std::string fault = kind->check(draw, draw.between(kind->least_size, kind->most_size));
    if (!fault.empty()) {
      std::cout << "seed " << seed << ", " << target << ": " << fault << '\n';
      return 1;
    }
    ++counts[kind->name];
  }
  for (const auto& [name, count] : counts) std::cout << count << '\t' << name << '\n';
  std::cout << "No difference in " << options["-cases"] << " cases on " << targets.size()
            << " vector targets.\n";
  return 0;
}

}  // namespace Disjunctive::Testing
