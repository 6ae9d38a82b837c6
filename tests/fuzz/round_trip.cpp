#include "round_trip.hh"

#include <disjunctive/check.hh>
#include <disjunctive/critical_path.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/read.hh>
#include <disjunctive/write.hh>

#include <cstdlib>
#include <sstream>

namespace Disjunctive::Testing {
namespace {

/// Each operation takes the last of its choices, and each job starts long after the one before.
Schedule one_at_a_time(const Instance& instance) {
  std::vector<Time> starts;
  std::vector<int> machines;
  bool choices = false;
  Time now = 0;
  for (const Job& job : instance.jobs) {
    now += job.release + Time{100};
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      const OperationDetails& details = job.details_of(step);
      choices = choices || !details.alternatives.empty();
      const auto [machine, duration] =
          details.alternatives.empty() ? job.operations[step] : details.alternatives.back();
      starts.push_back(now += details.min_wait);
      machines.push_back(machine);
      now += duration;
    }
  }
  if (!choices) machines.clear();
  return to_schedule(instance, starts, machines);
}

}  // namespace

void round_trip(const Instance& instance, const Schedule& schedule) {
  const Result result{.status = Status::feasible, .schedule = schedule};
  for (const auto write : {write_json, write_csv}) {
    std::ostringstream text;
    write(text, instance, result);
    if (parse_schedule(instance, text.str()) != schedule) std::abort();
  }
  if (!check(instance, shift_left(instance, schedule)).empty()) std::abort();
  for (const auto write : {write_summary, write_gantt, write_dot}) {
    std::ostringstream text;
    write(text, instance, result);
  }
}

Instance parse_with_some_options(std::string_view bytes, std::size_t variant, Format format) {
  ReadOptions options{variant % 5 == 0 ? Format::flow : format,
                      variant % 2 == 0 ? Objective::makespan : Objective::tardiness};
  if (variant % 3 == 0) options.unit = "h";
  if (variant % 9 == 0) options.origin = "2027-03-01 09:10";
  return parse_instance(bytes, "fuzz", "", options);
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
  if (!is_plain_job_shop(instance)) {
    const Schedule serial = one_at_a_time(instance);
    if (check(instance, serial).empty()) round_trip(instance, serial);
    return 0;
  }
  const ShopProblem problem = to_shop_problem(instance);
  const Schedule schedule =
      to_schedule(instance, list_schedule(problem, heads_and_tails(problem).tails));
  if (!check(instance, schedule).empty()) std::abort();
  round_trip(instance, schedule);
  return 0;
}

}  // namespace Disjunctive::Testing
