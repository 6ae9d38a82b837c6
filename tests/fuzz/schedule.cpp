#include <disjunctive/check.hh>
#include <disjunctive/read.hh>

#include "round_trip.hh"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace Disjunctive;
  static const Instance plain =
      parse_instance("job,machine,duration,delivery\nA,Saw,3,1\nA,2,0,1\n=B,2,4,0\n=B,Saw,1,0\n");
  static const Instance flexible = parse_instance(
      "job,step,machine,duration\nA,1,Saw,3\nA,1,2,4\nA,2,2,1\n=B,1,2,4\n=B,2,Saw,1\n");
  const Instance& instance = size % 2 == 0 ? plain : flexible;
  try {
    ReadReport report;
    const Replanning rest = parse_replanning(instance, {reinterpret_cast<const char*>(data), size},
                                             "fuzz", "2", report);
    if (rest.schedule) Testing::round_trip(rest.instance, *rest.schedule);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a refusal is a right answer
  }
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
