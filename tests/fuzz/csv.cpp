#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  return Testing::fuzz_reader(data, size, [](std::string_view bytes) {
    return Testing::parse_with_some_options(bytes, bytes.size(), Format::csv);
  });
}
