#pragma once

#include <cstdint>
#include <optional>
#include <regex>

namespace Disjunctive::Benchmarks {

struct Settings {
  std::optional<double> seconds;  ///< replaces each section's own time limit
  std::regex only{""};            ///< searched for in the instances' names
  std::uint64_t seed = 1;
  int seeds = 3;  ///< for `print_proofs`, counted from `seed`
};

// Each prints one table, and throws `std::runtime_error` if a run contradicts a known bound.
void print_proofs(const Settings& settings);
void print_hard(const Settings& settings);
void print_tardiness_optima(const Settings& settings);
void print_tardiness_large(const Settings& settings);
void print_no_wait(const Settings& settings);
void print_first_schedules(const Settings& settings);

}  // namespace Disjunctive::Benchmarks
