#pragma once

#include <disjunctive/check.hh>

// Checks of what users pass to the solvers. They throw `InputError`.

namespace Disjunctive {

inline void validate_threads(int threads) {
  if (threads < 1) throw InputError("the number of threads must be at least 1");
}

inline void validate_initial(const Instance& instance, const Schedule& initial) {
  if (const std::vector<std::string> faults = check(instance, initial); !faults.empty()) {
    throw InputError("the initial schedule is not valid: " + faults.front());
  }
}

}  // namespace Disjunctive
