// Format detection, encodings, collections, and each layout of numbers, detected or named.
#include <disjunctive/read.hh>

#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  return Testing::fuzz_reader(data, size, [&](std::string_view bytes) {
    Notes notes;
    const Format format = size % 3 == 0 ? static_cast<Format>(size % 5) : Format::automatic;
    return parse_instance(bytes, "fuzz", size % 4 == 0 ? "2" : "", ReadOptions{format}, &notes);
  });
}
