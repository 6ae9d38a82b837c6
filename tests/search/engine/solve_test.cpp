#include <disjunctive/check.hh>
#include <disjunctive/read.hh>
#include <disjunctive/solve.hh>

#include "support/catch.hh"
#include "support/public_data.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// Far too hard to prove in a test.
Instance hard_shop() {
  Draw draw(1);
  return random_square_instance(draw, 20, 20);
}

}  // namespace

TEST_CASE("solve proves brute force's optimum, and nothing below it") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_instance(draw);
    const Time optimum = *brute_force_optimum(to_shop_problem(instance));
    const int threads = 1 + seed % 3;
    const Result best = solve(instance, {.threads = threads});
    REQUIRE(best.status == Status::optimal);
    REQUIRE(best.lower_bound == optimum);
    REQUIRE(best.schedule->makespan == optimum);
    REQUIRE(check(instance, *best.schedule).empty());
    const Result none = solve(instance, {.threads = threads, .max_makespan = optimum - 1});
    REQUIRE(none.status == Status::infeasible);
    REQUIRE(none.lower_bound == optimum);
    REQUIRE_FALSE(none.schedule);
  }
}

TEST_CASE("threads agree on shops that need a real proof") {
  for (int seed = 0; seed < 4; ++seed) {
    Draw draw(seed);
    const Instance instance = random_square_instance(draw, 11, 11);
    const Result alone = solve(instance);
    const Result together = solve(instance, {.threads = 2 + seed});
    REQUIRE(together.status == Status::optimal);
    REQUIRE(together.lower_bound == alone.lower_bound);
  }
}

TEST_CASE("unused machines and surplus threads change nothing") {
  Draw draw(1);
  Instance instance = random_square_instance(draw, 10, 10);
  const Result plain = solve(instance);
  REQUIRE(solve(instance, {.threads = 100'000}).lower_bound == plain.lower_bound);
  instance.machine_count = 100'000;
  REQUIRE(solve(instance).nodes == plain.nodes);
}

TEST_CASE("empty shops and extreme limits get an answer") {
  REQUIRE(solve({}).status == Status::optimal);
  const Instance one{1, {{{{0, 5}}}}};
  REQUIRE(solve(one, {.max_makespan = std::numeric_limits<Time>::max()}).lower_bound == 5);
  REQUIRE(solve(one, {.max_makespan = std::numeric_limits<Time>::min()}).status ==
          Status::infeasible);
}

TEST_CASE("one thread and one seed repeat a run, and limits end it without a claim") {
  const Result first = solve(hard_shop(), {.node_limit = 1000});
  const Result second = solve(hard_shop(), {.node_limit = 1000});
  REQUIRE(first.status == Status::feasible);
  REQUIRE(first.nodes == Approx(1000).epsilon(0.1));
  REQUIRE(first.schedule == second.schedule);
  REQUIRE(first.failures == second.failures);
  REQUIRE(first.lower_bound == second.lower_bound);
  REQUIRE(solve(hard_shop(), {.seed = 2, .node_limit = 1000}).schedule != first.schedule);
  REQUIRE(solve(hard_shop(), {.failure_limit = 50}).status == Status::feasible);
}

TEST_CASE("a node limit also ends a shop too large for tree search") {
  Draw draw(1);
  const Instance instance = random_square_instance(draw, 70, 70);
  const Result result = solve(instance, {.node_limit = 5});
  REQUIRE(result.status == Status::feasible);
  REQUIRE(check(instance, *result.schedule).empty());
}

TEST_CASE("progress only improves, and can cancel the search") {
  std::atomic<bool> cancelled = false;
  std::vector<Result> reports;
  const auto record = [&](const Result& report) {
    reports.push_back(report);
    cancelled = cancelled || reports.size() >= 8;
  };
  const Result result =
      solve(hard_shop(), {.stop = {.cancelled = &cancelled}, .threads = 2, .on_progress = record});
  REQUIRE(result.status == Status::feasible);
  REQUIRE(result.schedule == reports.back().schedule);
  for (std::size_t later = 1; later < reports.size(); ++later) {
    const Result& before = reports[later - 1];
    REQUIRE(reports[later].lower_bound >= before.lower_bound);
    if (before.schedule) REQUIRE(reports[later].schedule->makespan <= before.schedule->makespan);
  }
}

TEST_CASE("a search stopped at once keeps its initial schedule") {
  const Schedule good = *solve(hard_shop(), {.node_limit = 200}).schedule;
  const std::atomic<bool> cancelled = true;
  const Stop stop{.cancelled = &cancelled};
  REQUIRE(solve(hard_shop(), {.stop = stop, .initial = good}).schedule == good);
  REQUIRE(solve(hard_shop(), {.stop = stop}).schedule->makespan > good.makespan);
  REQUIRE(solve(hard_shop(), {.stop = stop, .max_makespan = good.makespan}).status ==
          Status::unknown);
}

TEST_CASE("bad input and a callback's exception reach solve's caller") {
  REQUIRE_THROWS_AS(solve({1, {{{{3, 5}}}}}), InputError);
  REQUIRE_THROWS_AS(solve(hard_shop(), {.threads = 0}), InputError);
  REQUIRE_THROWS_WITH(solve(hard_shop(), {.initial = Schedule{}}), Catch::Contains("initial"));
  int calls = 0;
  const auto fail_later = [&](const Result&) {
    if (++calls >= 5) throw std::runtime_error("enough");
  };
  REQUIRE_THROWS_WITH(solve(hard_shop(), {.threads = 2, .on_progress = fail_later}), "enough");
}

TEST_CASE("the classic optima are proved") {
  REQUIRE(solve(read_instance("ta01")).lower_bound == 1231);
  for (const auto& [name, optimum] : {std::pair{"ft10", 930}, {"orb07", 397}, {"la24", 935}}) {
    const auto file = public_file(std::string("jobshop/") + name + ".txt");
    if (!file) continue;
    const Result result = solve(read_instance(*file));
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.schedule->makespan == optimum);
  }
}
