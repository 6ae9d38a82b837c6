#include "round_trip.hh"

#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/read.hh>
#include <disjunctive/write.hh>

#include <cstdlib>
#include <sstream>

namespace Disjunctive::Testing {

void round_trip(const Instance& instance, const Schedule& schedule) {
  const Result result{.status = Status::feasible, .schedule = schedule};
  for (const auto write : {write_json, write_csv}) {
    std::ostringstream text;
    write(text, instance, result);
    if (parse_schedule(instance, text.str()) != schedule) std::abort();
  }
  for (const auto write : {write_summary, write_gantt, write_dot}) {
    std::ostringstream text;
    write(text, instance, result);
  }
}

int fuzz_reader(const std::uint8_t* data, std::size_t size,
                const std::function<Instance(std::string_view)>& read) {
  Instance instance;
  try {
    instance = read({reinterpret_cast<const char*>(data), size});
    validate(instance);
  } catch (const InputError&) {
    return 0;
  }
  constexpr int most_machines = 1'000;  // a short file may declare a million, which is only slow
  if (instance.machine_count > most_machines) return 0;
  const ShopProblem problem = to_shop_problem(instance);
  const Schedule schedule =
      to_schedule(instance, list_schedule(problem, heads_and_tails(problem).tails));
  if (!check(instance, schedule).empty()) std::abort();
  round_trip(instance, schedule);
  return 0;
}

}  // namespace Disjunctive::Testing
