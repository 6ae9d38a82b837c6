#include <disjunctive/shop_state.hh>

#include <algorithm>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

bool holds(const ShopState& state, const std::vector<Time>& starts) {
  for (int task = 0; task < state.size(); ++task) {
    if (starts[task] < state.earliest_start(task) || starts[task] > state.latest_start(task)) {
      return false;
    }
  }
  return true;
}

/// Selects an arc for each pair, as `starts` orders it, and propagates after each.
bool select_as_in(ShopState& state, const std::vector<Time>& starts) {
  for (const auto& resource : state.problem().resources) {
    for (const int a : resource) {
      for (const int b : resource) {
        if (a == b || starts[a] + state.duration(a) > starts[b]) continue;
        if (!state.select(a, b) || !state.propagate()) return false;
      }
    }
  }
  return true;
}

}  // namespace

TEST_CASE("Local keeps every schedule, and arcs lead to the earliest one") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = random_shop_problem(draw, 6);
    const Time limit = brute_force_optimum(problem).value_or(20) + draw.between(0, 2);
    ShopState root(problem, limit);
    const bool alive = root.propagate();
    bool sound = true;
    for_each_selection(problem, [&](const std::vector<Time>& starts, Time makespan) {
      if (makespan > limit) return;
      ShopState state = root;
      sound = sound && alive && holds(root, starts) && select_as_in(state, starts) &&
              holds(state, starts) && state.min_makespan() == makespan;
    });
    REQUIRE(sound);
  }
}

TEST_CASE("All algorithms bring a shop to the same fixpoint") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const int jobs = seed % 10 == 0 ? draw.between(62, 67) : draw.between(2, 34);
    const int scale = std::array{1, 100, 150'000}[seed % 3];
    const ShopProblem problem = to_shop_problem(random_square_instance(draw, jobs, 3, 99 * scale));
    std::vector<ShopState> states;
    for (const Algorithm algorithm :
         {Algorithm::automatic, Algorithm::vector, Algorithm::carlier_pinson, Algorithm::brucker}) {
      states.emplace_back(problem, Time{60} * scale * (jobs + 3), ShopOptions{{}, algorithm});
    }
    for (bool alive = states[0].propagate(); alive && !draw.one_in(40);) {
      const auto& machine = problem.resources[draw.between(0, 2)];
      const int task = machine[draw.between(0, jobs - 1)];
      const int other = machine[draw.between(0, jobs - 1)];
      const bool by_arc = task != other && !states[0].precedes(other, task) && draw.one_in(2);
      const Time middle = (states[0].earliest_start(task) + states[0].latest_start(task)) / 2;
      const bool late = draw.one_in(2);
      for (ShopState& state : states) {
        const bool survived = (by_arc ? state.select(task, other)
                               : late ? state.start_at_or_after(task, middle)
                                      : state.start_at_or_before(task, middle)) &&
                              state.propagate();
        if (&state == &states[0]) alive = survived;
        REQUIRE(survived == alive);
        if (alive) REQUIRE(std::ranges::equal(state.bounds(), states[0].bounds()));
      }
    }
  }
}

TEST_CASE("A cycle of positive length fails without creeping to the horizon") {
  // Creeping would take a billion steps, and ctest's time limit would end the test.
  const ShopProblem chain{{1, 1, 1, 1}, {{0, 1}, {2, 3}}, {{1, 2}, {3, 0}}};
  SECTION("of precedences") {
    REQUIRE_FALSE(ShopState({{1, 0}, {{0, 1}, {1, 0}}}, max_time).propagate());
    REQUIRE_FALSE(ShopState({{1}, {{0, 0}}}, max_time).propagate());
  }
  SECTION("of selected arcs") {
    ShopState state(chain, max_time, {}, -max_time);
    REQUIRE((state.select(1, 2) && state.propagate()));
    REQUIRE_FALSE((state.select(3, 0) && state.propagate()));
  }
  SECTION("of an arc that the windows imply") {
    const int long_task = 1'000'000'000;
    ShopState state({{long_task, long_task}, {{1, 0, 1 - 2 * long_task}}, {{0, 1}}}, max_time);
    REQUIRE_FALSE((state.start_at_or_before(0, long_task - 1) && state.propagate()));
  }
  SECTION("but one of length zero holds") {
    ShopState state({{3, 4}, {{0, 1}, {1, 0, -7}}, {{0, 1}}}, 100);
    REQUIRE((state.start_at_or_after(1, 50) && state.propagate()));
    REQUIRE(state.earliest_start(0) == 47);
    REQUIRE(state.min_makespan() == 54);
  }
}

TEST_CASE("Short tasks among very long ones do not creep") {
  for (int seed = 0; seed < 5000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    Instance instance = random_square_instance(draw, 4, 3, 3);
    for (Job& job : instance.jobs) {
      job.operations[draw.between(0, 2)].duration = draw.between(90'000'000, 100'000'000);
    }
    const ShopProblem problem = to_shop_problem(instance);
    Time busiest = 0;
    for (const auto& machine : problem.resources) {
      Time work = 0;
      for (const int task : machine) work += problem.durations[task];
      busiest = std::max(busiest, work);
    }
    const Time limit = busiest + draw.between(0, 4);
    if (!ShopState(problem, limit).propagate()) REQUIRE(brute_force_optimum(problem) > limit);
  }
}

TEST_CASE("Stopped propagation resumes to the same fixpoint") {
  Draw draw(1);
  ShopState whole(to_shop_problem(random_square_instance(draw, 60, 200)), 20'000);
  ShopState resumed = whole;
  const std::atomic<bool> cancelled = true;
  REQUIRE(resumed.propagate({.cancelled = &cancelled}));
  REQUIRE_FALSE(resumed.at_fixpoint());
  REQUIRE((resumed.propagate() && whole.propagate()));
  REQUIRE(std::ranges::equal(resumed.bounds(), whole.bounds()));
}

TEST_CASE("A malformed problem is refused by name") {
  using Catch::Contains;
  REQUIRE_THROWS_WITH(ShopState({{1, -1}}, 9), Contains("task 1 has a negative duration"));
  REQUIRE_THROWS_WITH(ShopState({{1}, {{0, 1}}}, 9), Contains("task 1 of a precedence"));
  REQUIRE_THROWS_WITH(ShopState({{1}, {}, {{0, 0}}}, 9), Contains("listed twice"));
  REQUIRE_THROWS_WITH(ShopState({{1}, {}, {}, {1, 2}}, 9), Contains("one value per task"));
  REQUIRE_THROWS_WITH(ShopState({{1}}, max_time + 1), Contains("limits"));
}
