#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include <limits>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using Violations = std::vector<std::string>;

namespace {

Instance small_shop() {
  return {.machine_count = 2,
          .jobs = {{{{0, 3}, {1, 2}}, 1, 0, "A"}, {{{0, 4}, {1, 0}}, 0, 5, "B"}},
          .precedences = {{{0, 0}, {1, 1}, 2}},
          .machine_names = {"Saw", "Mill"}};
}

}  // namespace

TEST_CASE("the checker names each violation") {
  const Instance instance = small_shop();
  CHECK(check(instance, {{{1, 7}, {4, 8}}, 13}).empty());
  CHECK(check(instance, {{{0, 2}, {0, 4}}, 8}) ==
        Violations{"job A operation 0 starts at 0, before its release date 1",
                   "job A operation 1 starts at 2, before job A operation 0 ends at 3",
                   "job B operation 1 starts at 4, less than 2 after job A operation 0 ends at 3",
                   "machine Saw: job B operation 0 (0 to 4) overlaps job A operation 0 (0 to 3)",
                   "the makespan is 9, but the schedule says 8"});
  CHECK(check(instance, {{{1, 4}}, 6}) ==
        Violations{"the schedule has 1 jobs, but the instance has 2"});
  CHECK(check(instance, {{{1, 4}, {4}}, 6}) == Violations{"job B has 2 operations, but 1 starts"});
  CHECK(check(instance, {{{1, 4}, {4, std::numeric_limits<Time>::max()}}, 6}).size() == 1);
}

TEST_CASE("the checker agrees with the definition on schedules with one start moved") {
  Testing::Draw draw(1);
  int valid = 0;
  constexpr int cases = 3000;
  for (int round = 0; round < cases; ++round) {
    const Instance instance = Testing::random_instance(draw);
    const ShopProblem problem = to_shop_problem(instance);
    if (problem.size() == 0) continue;
    std::vector<Time> starts = list_schedule(problem, heads_and_tails(problem).tails);
    starts[draw.between(0, problem.size() - 1)] += draw.between(-2, 2);
    const bool expected = Testing::satisfies(problem, starts, makespan_of(problem, starts));
    valid += expected ? 1 : 0;
    REQUIRE(check(instance, to_schedule(instance, starts)).empty() == expected);
  }
  CHECK(valid > cases / 10);
  CHECK(valid < cases * 9 / 10);
}

TEST_CASE("validate refuses each kind of malformed instance") {
  CHECK_NOTHROW(validate(small_shop()));
  CHECK_NOTHROW(validate({}));
  const std::vector<void (*)(Instance&)> faults = {
      [](Instance& shop) { shop.jobs[0].operations[0].duration = -1; },
      [](Instance& shop) { shop.jobs[0].operations[0].machine = 2; },
      [](Instance& shop) { shop.jobs[0].release = -1; },
      [](Instance& shop) { shop.jobs[0].delivery = static_cast<int>(max_time); },
      [](Instance& shop) { shop.machine_names.pop_back(); },
      [](Instance& shop) { shop = {.machine_count = max_operations + 1}; },
      [](Instance& shop) { shop.precedences[0].delay = -1; },
      [](Instance& shop) { shop.precedences[0].after.step = 2; },
      [](Instance& shop) {
        shop.precedences.push_back({{1, 1}, {0, 0}, 0});
      }};
  for (const auto spoil : faults) {
    Instance instance = small_shop();
    spoil(instance);
    CHECK_THROWS_AS(validate(instance), InputError);
  }
}

TEST_CASE("the horizon is never below the optimum, and may be less than all the work") {
  Testing::Draw draw(2);
  for (int round = 0; round < 200; ++round) {
    const Instance instance = Testing::random_instance(draw, 8);
    REQUIRE(horizon(instance) >= Testing::brute_force_optimum(to_shop_problem(instance)).value());
  }
  constexpr int longest = max_time;
  CHECK(horizon({.machine_count = 2, .jobs = {{{{0, longest}}}, {{{1, longest}}}}}) == max_time);
}
