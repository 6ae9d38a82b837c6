// Format detection, encodings, collections, the standard format and two blocks.
#include <disjunctive/read.hh>

#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  return Testing::fuzz_reader(data, size, [&](std::string_view bytes) {
    Notes notes;
    return parse_instance(bytes, "fuzz", size % 4 == 0 ? "2" : "", &notes);
  });
}
