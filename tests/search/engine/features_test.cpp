// What `solve` says of shops without a schedule, and the methods that take only plain ones.

#include <disjunctive/bounds.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/input_error.hh>
#include <disjunctive/local_search.hh>
#include <disjunctive/shaving.hh>
#include <disjunctive/solve.hh>

#include "support/catch.hh"

using namespace Disjunctive;

namespace {

Instance plain_shop() {
  Instance shop{2, {{{{0, 3}, {1, 2}}}, {{{1, 4}, {0, 1}}}}};
  shop.jobs[0].details.resize(2);
  return shop;
}

void require_refusals(const Instance& shop, const std::string& cause) {
  const Schedule schedule = dispatch_schedule(plain_shop());
  const std::vector<std::function<void()>> methods = {
      [&] { (void)preemptive_bound(shop); },
      [&] { (void)one_machine_bound(shop); },
      [&] { (void)delayed_bound(shop); },
      [&] { (void)machines_bound(shop, 2); },
      [&] { (void)local_bound(shop); },
      [&] { (void)shaving_bound(shop); },
      [&] {
        (void)(has_cutting_planes() ? cutting_plane_bound(shop, CutPool::all) : local_bound(shop));
      },
      [&] { (void)to_plain_precedences(shop); },
      [&] { (void)dispatch_schedule(shop); },
      [&] { (void)bottleneck_schedule(shop); },
      [&] { (void)shuffle_schedule(shop); },
      [&] { (void)shuffle_schedule(shop, schedule); },
      [&] { (void)tabu_search(shop, {.work_limit = 1000}); }};
  for (std::size_t number = 0; number < methods.size(); ++number) {
    CAPTURE(cause, number);
    REQUIRE_THROWS_AS(methods[number](), InputError);
    REQUIRE_THROWS_WITH(methods[number](), Catch::Contains(cause));
  }
}

}  // namespace

TEST_CASE("each bound and heuristic of the papers refuses each feature by name") {
  const std::pair<const char*, void (*)(Instance&)> features[] = {
      {"choices",
       [](Instance& shop) {
         shop.jobs[0].details[0].alternatives = {{1, 2}};
       }},
      {"minimum waits", [](Instance& shop) { shop.jobs[0].details[1].min_wait = 1; }},
      {"limits on starts", [](Instance& shop) { shop.jobs[0].details[1].earliest_start = 5; }},
      {"maximum waits", [](Instance& shop) { shop.jobs[0].details[1].max_wait = 0; }},
      {"deadlines", [](Instance& shop) { shop.jobs[1].deadline = 7; }},
      {"limits on starts", [](Instance& shop) { shop.jobs[0].details[1].latest_start = 5; }},
      {"downtime",
       [](Instance& shop) {
         shop.downtime = {{0, 1, 2}};
       }},
      {"open shops", [](Instance& shop) { shop.open_shop = true; }},
      {"operators",
       [](Instance& shop) {
         shop.operator_names = {"Fitter"};
         shop.jobs[0].details[0].operator_index = 0;
       }},
      {"setup times", [](Instance& shop) {
         shop.family_names = {"oak"};
         shop.jobs[0].details[0].family = 0;
         shop.setups = {{Setup::initial, 0, 2}};
       }}};
  for (const auto& [name, add] : features) {
    Instance shop = plain_shop();
    add(shop);
    require_refusals(shop, name);
  }
}

TEST_CASE("they all refuse a malformed instance") {
  Instance shop = plain_shop();
  shop.jobs[1].operations[0].machine = 2;
  require_refusals(shop, "machine");
  shop = plain_shop();
  shop.jobs[1].operations[0].duration = -1;
  require_refusals(shop, "duration");
  shop = plain_shop();
  shop.precedences = {{{0, 1}, {0, 0}}};
  require_refusals(shop, "cycle");
}

TEST_CASE("solve names just the jobs that conflict") {
  Instance shop{2};
  for (int job = 0; job < 30; ++job)
    shop.jobs.push_back({.operations = {{0, 5}, {1, 1}}, .deadline = 500});
  for (const int job : {4, 17, 29}) shop.jobs[job].deadline = 15;
  const Result result = solve(shop, {.threads = GENERATE(1, 2)});
  CHECK((result.status == Status::infeasible && !result.schedule));
  CHECK(result.conflict == std::vector{4, 17, 29});

  shop.jobs[17].deadline = 16;
  CHECK(solve(shop).conflict.empty());
  shop.jobs[8].details = {{.latest_start = 20}, {.max_wait = 0}};
  shop.downtime = {{1, 0, 30}};
  for (const int job : {4, 17, 29}) shop.jobs[job].deadline.reset();
  CHECK(solve(shop).conflict == std::vector{8});
}
