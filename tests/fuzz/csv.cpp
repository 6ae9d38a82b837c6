#include <disjunctive/read.hh>

#include "read/formats.hh"
#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  return Testing::fuzz_reader(data, size, [&](std::string_view bytes) {
    Notes notes;
    auto instance = read_csv_instance(Source(bytes, "fuzz", &notes), {});
    if (!instance) throw InputError("no header");
    return *instance;
  });
}
