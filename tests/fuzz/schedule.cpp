#include <disjunctive/check.hh>
#include <disjunctive/read.hh>

#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  static const Instance instance =
      parse_instance("job,machine,duration,delivery\nA,Saw,3,1\nA,2,0,1\n=B,2,4,0\n=B,Saw,1,0\n");
  Schedule schedule;
  try {
    Notes notes;
    schedule =
        parse_schedule(instance, {reinterpret_cast<const char*>(data), size}, "fuzz", &notes);
  } catch (const InputError&) {
    return 0;
  }
  if (check(instance, schedule).empty()) Testing::round_trip(instance, schedule);
  return 0;
}
