#include <disjunctive/input_error.hh>
#include <disjunctive/read.hh>

#include <cstdlib>
#include <sstream>

#include "jobshop-verify/replay.hh"

/// No text may crash the checker, or prove more than the optimum.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  constexpr const char* text = "4 3\n0 4 1 6 2 3\n1 5 0 7 2 2\n2 6 1 3 0 5\n0 3 2 7 1 4\n";
  static const Verify::Shop job_shop(parse_instance(text));
  static const Verify::Shop open_shop(parse_instance(text, "text", {}, {.format = Format::open}));
  for (const auto& [shop, optimum] : {std::pair(&job_shop, 19), {&open_shop, 19}}) {
    std::istringstream certificate(std::string(reinterpret_cast<const char*>(data), size));
    try {
      if (Verify::verify(*shop, certificate).lower_bound > optimum) std::abort();
    } catch (const InputError&) {
      return 0;
    }
  }
  return 0;
}
