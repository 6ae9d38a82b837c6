// Compares the propagators with their definitions, with each other and with Gecode's, on random
// cases. Case k has the seed S + k, so `-seed <its seed> -cases 1` repeats it.

#include <disjunctive/one_machine/vector_kernel.hh>

#include <charconv>
#include <cstdint>
#include <iostream>
#include <map>
#include <string_view>

#include "checks.hh"

namespace {

using namespace Disjunctive;
using namespace Disjunctive::Testing;

struct Kind {
  const char* name;
  int share;  ///< of 10,000 cases
  std::string (*check)(Draw&, int);
  int least_tasks;
  int most_tasks;
};

constexpr Kind kinds[] = {
    {"rules against their definitions", 8'700, check_rules, 1, 7},
    {"Jackson's schedule and Proposition 6", 300, check_jackson, 1, 6},
    {"algorithms against each other, small", 300, check_algorithms, 2, 34},
    {"algorithms against each other, large", 8, check_algorithms, 35, 300},
    {"unary's solutions", 340, check_solutions, 1, 4},
    {"unary's pruning, small", 348, check_dive, 2, 9},
    {"unary's pruning, large", 4, check_dive, 10, 150},
};

const Kind& draw_kind(Draw& draw) {
  int ticket = draw.between(0, 9'999);
  const Kind* kind = kinds;
  while (ticket >= kind->share) ticket -= kind++->share;
  return *kind;
}

bool parse(std::string_view text, std::uint64_t& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

int main(int argc, char** argv) {
  std::map<std::string_view, std::uint64_t> options{{"-cases", 100'000}, {"-seed", 1}};
  for (int i = 1; i < argc; i += 2) {
    if (!options.contains(argv[i]) || i + 1 == argc || !parse(argv[i + 1], options[argv[i]])) {
      std::cerr << "usage: differential_propagators [-cases N] [-seed S]\n";
      return 2;
    }
  }
  const std::vector<std::string> targets = OneMachine::vector_targets();
  std::string target;
  std::map<std::string_view, std::uint64_t> counts;
  for (std::uint64_t number = 0; number < options["-cases"]; ++number) {
    const std::uint64_t seed = options["-seed"] + number;
    if (const std::string& due = targets[seed / 1000 % targets.size()]; due != target) {
      OneMachine::use_vector_target(target = due);
    }
    Draw draw(seed);
    const Kind& kind = draw_kind(draw);
    const std::string fault = kind.check(draw, draw.between(kind.least_tasks, kind.most_tasks));
    if (!fault.empty()) {
      std::cout << "seed " << seed << ", " << target << ": " << fault << '\n';
      return 1;
    }
    ++counts[kind.name];
  }
  for (const auto& [name, count] : counts) std::cout << count << '\t' << name << '\n';
  std::cout << "No difference in " << options["-cases"] << " cases on " << targets.size()
            << " vector targets.\n";
}
