#pragma once

#include <disjunctive/read.hh>

#include <string>
#include <string_view>

namespace Disjunctive::Testing {

inline Instance parsed(std::string_view bytes, const std::string& member = {}) {
  Instance instance = parse_instance(bytes, "f", member);
  instance.name.clear();
  return instance;
}

/// The same without names, to compare formats.
inline Instance bare(Instance instance) {
  instance.name.clear();
  instance.machine_names.clear();
  for (Job& job : instance.jobs) job.name.clear();
  return instance;
}

/// The message with which the file "f" is refused.
inline std::string refusal(std::string_view bytes, const std::string& member = {}) {
  try {
    parsed(bytes, member);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

struct Refused {
  std::string bytes;
  std::string place;
  std::string cause;
};

/// Two jobs on three machines.
inline Instance sample() {
  return {.machine_count = 3, .jobs = {{{{0, 12}, {1, 7}, {2, 30}}}, {{{2, 8}, {0, 9}, {1, 41}}}}};
}

}  // namespace Disjunctive::Testing
