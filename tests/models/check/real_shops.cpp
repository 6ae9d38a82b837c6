#include "support/real_shops.hh"

#include <disjunctive/check.hh>
#include <disjunctive/critical_path.hh>
#include <disjunctive/read.hh>
#include <disjunctive/write.hh>

#include <algorithm>
#include <sstream>

#include "support/catch.hh"

using namespace Disjunctive;
using Catch::Contains;

namespace {

struct Placed {
  int job, step, machine;
  Time start, end;
  OperationDetails details;
};

std::vector<Placed> placed(const Instance& shop, const Schedule& schedule) {
  std::vector<Placed> all;
  for (int job = 0; job < std::ssize(shop.jobs); ++job) {
    for (int step = 0; step < std::ssize(shop.jobs[job].operations); ++step) {
      const auto [machine, duration] = chosen_operation(shop, schedule, {job, step});
      const Time start = schedule.starts[job][step];
      all.push_back({job, step, machine, start, start + duration, shop.jobs[job].details_of(step)});
    }
  }
  return all;
}

bool exclude_each_other(const Instance& shop, const Placed& one, const Placed& other) {
  return &one != &other && one.end > one.start && other.end > other.start &&
         (one.machine == other.machine || (shop.open_shop && one.job == other.job) ||
          (one.details.operator_index &&
           one.details.operator_index == other.details.operator_index));
}

bool fits_machine(const Instance& shop, const std::vector<Placed>& all, const Placed& own) {
  const Placed* previous = nullptr;
  for (const Placed& other : all) {
    if (other.machine == own.machine && other.end > other.start && other.start < own.start &&
        (previous == nullptr || other.start > previous->start)) {
      previous = &other;
    }
  }
  int setup = 0;
  for (const int resource : {Setup::everywhere, own.machine}) {
    for (const Setup& row : shop.setups) {
      const bool follows = row.from == Setup::initial
                               ? previous == nullptr
                               : previous != nullptr && previous->details.family == row.from;
      if (row.resource == resource && follows && row.to == own.details.family) setup = row.time;
    }
  }
  return own.start >= (previous != nullptr ? previous->end : 0) + setup &&
         std::none_of(shop.downtime.begin(), shop.downtime.end(), [&](const Downtime& down) {
           return down.resource == own.machine && down.start < own.end && own.start < down.end;
         });
}

bool is_valid_by_definition(const Instance& shop, const Schedule& schedule) {
  const std::vector<Placed> all = placed(shop, schedule);
  for (const Placed& own : all) {
    const Job& job = shop.jobs[own.job];
    if (own.start < std::max(job.release, own.details.earliest_start) ||
        own.start > own.details.latest_start.value_or(max_time) ||
        own.end + job.delivery > job.deadline.value_or(max_time) ||
        (own.end > own.start && !fits_machine(shop, all, own))) {
      return false;
    }
    for (const Placed& other : all) {
      const Time wait = own.start - other.end;
      if (exclude_each_other(shop, own, other) && wait < 0 && other.start < own.end) return false;
      if (!shop.open_shop && other.job == own.job && other.step + 1 == own.step &&
          (wait < own.details.min_wait || wait > own.details.max_wait.value_or(max_time))) {
        return false;
      }
      for (const auto& [before, after, delay] : shop.precedences) {
        if (before == OperationId{other.job, other.step} &&
            after == OperationId{own.job, own.step} && wait < delay) {
          return false;
        }
      }
    }
  }
  return true;
}

/// Roughly one operation after the other, on random machines. Often valid, and often only just not.
Schedule random_schedule(Testing::Draw& draw, const Instance& shop) {
  std::vector<Time> starts;
  std::vector<int> machines;
  for (const Job& job : shop.jobs) {
    Time now = draw.between(0, 30);
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      std::vector<Operation> choices = job.details_of(step).alternatives;
      choices.push_back(job.operations[step]);
      const Operation choice = choices[draw.between(0, static_cast<int>(choices.size()) - 1)];
      now = shop.open_shop ? draw.between(0, 30) : now + draw.between(draw.one_in(8) ? -1 : 0, 4);
      starts.push_back(now);
      machines.push_back(choice.machine);
      now += choice.duration;
    }
  }
  return to_schedule(shop, starts, machines);
}

template <class Visit>
void for_valid_schedules(int seed, int max_operations, int count, Visit visit) {
  Testing::Draw draw(seed);
  while (count > 0) {
    const Instance shop = Testing::random_real_shop(draw, max_operations);
    const Schedule schedule = random_schedule(draw, shop);
    if (!check(shop, schedule).empty()) continue;
    visit(shop, schedule);
    --count;
  }
}

bool have_same_orders(const Instance& shop, const Schedule& first, const Schedule& second) {
  const std::vector<Placed> one = placed(shop, first);
  const std::vector<Placed> two = placed(shop, second);
  for (std::size_t left = 0; left < one.size(); ++left) {
    for (std::size_t right = 0; right < left; ++right) {
      if (exclude_each_other(shop, one[left], one[right]) &&
          (one[left].start < one[right].start) != (two[left].start < two[right].start)) {
        return false;
      }
    }
  }
  return first.machines == second.machines;
}

Instance two_steps() {
  return {.machine_count = 2,
          .jobs = {{.operations = {{0, 3}, {1, 2}}, .details = {{.family = 0}, {}}}},
          .family_names = {"oak"},
          .operator_names = {"Ann"}};
}

struct Change {
  const char* named;
  void (*apply)(Instance&);
};

}  // namespace

TEST_CASE("the checker agrees with the definition on real shops") {
  Testing::Draw draw(4);
  int valid = 0;
  constexpr int cases = 20'000;
  for (int round = 0; round < cases; ++round) {
    const Instance shop = Testing::random_real_shop(draw, 5);
    const Schedule schedule = random_schedule(draw, shop);
    const bool expected = is_valid_by_definition(shop, schedule);
    valid += expected ? 1 : 0;
    CAPTURE(round);
    REQUIRE(check(shop, schedule).empty() == expected);
  }
  CHECK((valid > cases / 10 && valid < cases * 9 / 10));
}

TEST_CASE("the checker refuses a machine that is not one of the choices") {
  CHECK(check(two_steps(), {{{0, 3}}, 5, {{1, 7}}}) ==
        std::vector<std::string>{"job 0 operation 0 cannot run on machine 1",
                                 "job 0 operation 1 cannot run on unknown machine 7"});
  CHECK(check(two_steps(), {{{0, 3}}, 5, {{0}}}).size() == 1);
}

TEST_CASE("the horizon holds an optimum of each objective, and the simple bound is below it") {
  Testing::Draw draw(5);
  for (int round = 0; round < 400; ++round) {
    const Instance shop = Testing::random_real_shop(draw, 5);
    const auto objective = static_cast<Objective>(round % (has_due_dates(shop) ? 4 : 3));
    validate(shop, objective);
    const std::optional<Time> best = Testing::brute_force_optimum(shop, objective);
    REQUIRE(Testing::brute_force_optimum(shop, objective, horizon(shop)) == best);
    if (best) REQUIRE(simple_bound(shop, objective) <= *best);
  }
  constexpr int longest = max_time;
  Instance shop{
      .machine_count = 2, .jobs = {{{{0, longest}}}, {{{1, longest - 1}}}}, .open_shop = true};
  CHECK(horizon(shop) == max_time);
  shop.jobs[1].operations[0].machine = 0;
  CHECK_THROWS_WITH(horizon(shop), Contains("too large"));
}

TEST_CASE("validate names each fault of a real shop") {
  const std::vector<Change> faults = {
      {"details", [](Instance& shop) { shop.jobs[0].details.pop_back(); }},
      {"deadline", [](Instance& shop) { shop.jobs[0].deadline = -1; }},
      {"due date", [](Instance& shop) { shop.jobs[0].due = -1; }},
      {"weight", [](Instance& shop) { shop.jobs[0].weight = -1; }},
      {"wait", [](Instance& shop) { shop.jobs[0].details[1].max_wait = -1; }},
      {"its start", [](Instance& shop) { shop.jobs[0].details[1].latest_start = -1; }},
      {"family", [](Instance& shop) { shop.jobs[0].details[1].family = 1; }},
      {"operator", [](Instance& shop) { shop.jobs[0].details[1].operator_index = 1; }},
      {"twice",
       [](Instance& shop) {
         shop.jobs[0].details[0].alternatives = {{0, 4}};
       }},
      {"positive",
       [](Instance& shop) {
         shop.jobs[0].details[0].alternatives = {{1, 0}};
       }},
      {"unknown machine",
       [](Instance& shop) {
         shop.jobs[0].details[0].alternatives = {{2, 1}};
       }},
      {"family",
       [](Instance& shop) {
         shop.setups = {{0, 1, 1}};
       }},
      {"twice",
       [](Instance& shop) {
         shop.setups = {{0, 0, 1}, {0, 0, 2}};
       }},
      {"after it starts",
       [](Instance& shop) {
         shop.downtime = {{0, 4, 4}};
       }},
      {"open shop", [](Instance& shop) {
         shop.open_shop = true;
         shop.jobs[0].details[1].min_wait = 1;
       }}};
  for (const auto& [named, apply] : faults) {
    Instance shop = two_steps();
    apply(shop);
    CHECK_THROWS_WITH(validate(shop), Contains(named));
  }
  CHECK_THROWS_WITH(validate(two_steps(), Objective::lateness), Contains("due date"));
  const Job heavy{.operations = {{0, 1}}, .weight = max_time};
  CHECK_THROWS_WITH(validate({1, {heavy, heavy}}, Objective::completion), Contains("weights"));
}

TEST_CASE("a method for plain job shops refuses each feature by name") {
  CHECK_NOTHROW(require_plain_job_shop(two_steps(), "it"));
  const std::vector<Change> features = {
      {"open shops", [](Instance& shop) { shop.open_shop = true; }},
      {"choices",
       [](Instance& shop) {
         shop.jobs[0].details[0].alternatives = {{1, 4}};
       }},
      {"minimum waits", [](Instance& shop) { shop.jobs[0].details[1].min_wait = 1; }},
      {"maximum waits", [](Instance& shop) { shop.jobs[0].details[1].max_wait = 0; }},
      {"operators", [](Instance& shop) { shop.jobs[0].details[1].operator_index = 0; }},
      {"limits on starts", [](Instance& shop) { shop.jobs[0].details[1].earliest_start = 9; }},
      {"deadlines", [](Instance& shop) { shop.jobs[0].deadline = 9; }},
      {"setup",
       [](Instance& shop) {
         shop.setups = {{Setup::initial, 0, 1}};
       }},
      {"downtime", [](Instance& shop) {
         shop.downtime = {{0, 4, 5}};
       }}};
  for (const auto& [named, apply] : features) {
    Instance shop = two_steps();
    apply(shop);
    CHECK_THROWS_WITH(require_plain_job_shop(shop, "it"),
                      Contains("it does not handle") && Contains(named));
  }
}

TEST_CASE("shift_left gives the earliest schedule with the same machines and orders") {
  Testing::Draw draw(6);
  for_valid_schedules(7, 5, 1'000, [&](const Instance& shop, const Schedule& schedule) {
    const Schedule shifted = shift_left(shop, schedule);
    REQUIRE((is_valid_by_definition(shop, shifted) && check(shop, shifted).empty()));
    REQUIRE(have_same_orders(shop, schedule, shifted));
    REQUIRE(shift_left(shop, shifted) == shifted);
    // No set of operations can move to earlier times.
    for (int attempt = 0; attempt < 40; ++attempt) {
      Schedule earlier = shifted;
      const int distance = draw.between(1, attempt % 2 == 0 ? 1 : 12);
      for (auto& job : earlier.starts) {
        for (Time& start : job) start -= draw.one_in(2) ? distance : 0;
      }
      if (earlier == shifted || !have_same_orders(shop, shifted, earlier)) continue;
      REQUIRE_FALSE(is_valid_by_definition(shop, earlier));
    }
    const auto [job, step] = critical_path(shop, schedule).back();
    REQUIRE(shifted.starts[job][step] + chosen_operation(shop, shifted, {job, step}).duration +
                shop.jobs[job].delivery ==
            shifted.makespan);
  });
}

TEST_CASE("a critical path follows setups and operators, and crosses downtime") {
  const Instance shop{
      .machine_count = 2,
      .jobs = {{.operations = {{0, 3}}, .details = {{.family = 0}}},
               {.operations = {{0, 2}}, .details = {{.family = 0, .operator_index = 0}}},
               {.operations = {{1, 4}}, .details = {{.operator_index = 0}}}},
      .setups = {{0, 0, 5}},
      .downtime = {{1, 12, 20}},
      .family_names = {"oak"},
      .operator_names = {"Ann"}};
  const Schedule loose{{{1}, {30}, {40}}, 44};
  CHECK(shift_left(shop, loose) == Schedule{{{0}, {8}, {20}}, 24});
  CHECK(critical_path(shop, loose) == std::vector<OperationId>{{0, 0}, {1, 0}, {2, 0}});
}

TEST_CASE("schedules of real shops read back with their machines") {
  for_valid_schedules(8, 6, 300, [](const Instance& shop, const Schedule& schedule) {
    for (const auto write : {write_json, write_csv}) {
      std::ostringstream text;
      write(text, shop, {.schedule = schedule});
      Schedule read = parse_schedule(shop, text.str());
      REQUIRE(check(shop, read).empty());
      if (read.machines.empty()) read.machines = schedule.machines;
      REQUIRE(read == schedule);
    }
  });
}
