#include <disjunctive/one_machine/vector_kernel.hh>

#include <algorithm>

#include "shop/shop_graph.hh"
#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// It sorts, so it never takes the grid or the vector kernel.
const ShopOptions sorting{{}, Algorithm::brucker};

ShopProblem square_shop(Draw& draw, int jobs, int machines, int longest) {
  return to_shop_problem(random_square_instance(draw, jobs, machines, longest));
}

/// Lags, releases, deliveries and tasks without duration, none of which spoils the grid.
void vary(ShopProblem& problem, int machines, int longest, Draw& draw) {
  for (Precedence& precedence : problem.precedences) {
    if (draw.one_in(4)) precedence.lag = draw.between(0, longest);
  }
  problem.releases.clear();
  problem.deliveries.clear();
  for (int task = 0; task < problem.size(); ++task) {
    if (draw.one_in(12)) problem.durations[task] = 0;
    problem.releases.push_back(draw.one_in(4) ? draw.between(0, 3 * longest) : 0);
    problem.deliveries.push_back((task + 1) % machines == 0 ? draw.between(0, longest) : 0);
  }
}

bool takes_grid(const ShopProblem& problem, Time limit, Time earliest = 0) {
  return ShopGraph(problem, {}, earliest).grid.holds(limit);
}

/// Takes the same random steps in both until they fail, and returns the steps that they survived.
int require_same_dive(ShopState one, ShopState other, Draw& draw) {
  bool alive = one.propagate();
  REQUIRE(other.propagate() == alive);
  int steps = 0;
  for (; alive && steps < 30; ++steps) {
    REQUIRE(std::ranges::equal(one.bounds(), other.bounds()));
    const auto any_of = [&](const auto& list) -> const auto& {
      return list[draw.between(0, static_cast<int>(list.size()) - 1)];
    };
    const auto& machine = any_of(one.members());
    const int task = any_of(machine);
    const int rival = any_of(machine);
    const int kind = draw.between(task == rival || one.precedes(rival, task) ? 3 : 0, 5);
    const Time middle = (one.earliest_start(task) + one.latest_start(task)) / 2;
    const auto step = [&](ShopState& state) {
      return (kind < 3    ? state.select(task, rival)
              : kind == 3 ? state.start_at_or_after(task, middle)
              : kind == 4 ? state.start_at_or_before(task, middle)
                          : state.limit_makespan(state.max_makespan() - 1)) &&
             state.propagate();
    };
    alive = step(one);
    REQUIRE(step(other) == alive);
  }
  return steps;
}

}  // namespace

TEST_CASE("On every vector target, the grid reaches the fixpoint of the sorting algorithm") {
  for (const std::string& target : OneMachine::vector_targets()) {
    OneMachine::use_vector_target(target);
    int steps = 0;
    for (int seed = 0; seed < 96; ++seed) {
      CAPTURE(target, seed);
      Draw draw(seed);
      const int jobs = seed < JobGrid::max_jobs ? seed + 1 : draw.between(2, 8);
      const int machines = jobs > 8 ? draw.between(1, 4) : draw.between(1, JobGrid::max_machines);
      const int longest = draw.one_in(3) ? 5 : 99;
      ShopProblem problem = square_shop(draw, jobs, machines, longest);
      if (draw.one_in(2)) vary(problem, machines, longest, draw);
      const Time earliest = draw.one_in(3) ? draw.between(-2000, 0) : 0;
      const Time limit = Time{longest} * (jobs + machines + 3) * draw.between(55, 80) / 100;
      REQUIRE(takes_grid(problem, limit, earliest));
      steps += require_same_dive({problem, limit, {}, earliest},
                                 {problem, limit, sorting, earliest}, draw);
    }
    REQUIRE(steps > 1000);
  }
  OneMachine::use_vector_target(OneMachine::vector_targets().front());
}

TEST_CASE("A makespan at the edge of the lanes gives the same fixpoints on either side") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = square_shop(draw, 6, 6, draw.between(2500, 4000));
    const Time limit = ShopGraph(problem, {}, 0).grid.latest_end + draw.between(0, 2);
    REQUIRE_FALSE(takes_grid(problem, limit + 1));
    require_same_dive({problem, limit}, {problem, limit, sorting}, draw);
  }
}

TEST_CASE("The grid takes only chains that visit every machine") {
  Draw draw(1);
  ShopProblem problem = square_shop(draw, 3, 3, 9);
  REQUIRE(takes_grid(problem, 100));
  SECTION("two jobs are tied") {
    problem.precedences.push_back({2, 3});
  }
  SECTION("a job is in two pieces") {
    problem.precedences.pop_back();
  }
  SECTION("steps overlap") {
    problem.precedences[0].lag = -1;
  }
  SECTION("a wait is limited") {
    problem.max_waits.push_back({0, 1, 5});
  }
  SECTION("a task has no machine") {
    problem.resources[0].pop_back();
  }
  SECTION("a machine has another order") {
    std::ranges::reverse(problem.resources[0]);
  }
  SECTION("an early step has a long delivery") {
    problem.deliveries = {50, 0, 0, 0, 0, 0, 0, 0, 0};
  }
  SECTION("there are no tasks") {
    problem = {{}, {}, {{}}};
  }
  REQUIRE_FALSE(takes_grid(problem, 100));
}

TEST_CASE("Propagation that is stopped in the grid resumes to the same fixpoint") {
  const std::atomic<bool> cancelled = true;
  int stops = 0;
  for (int seed = 0; seed < 3; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = square_shop(draw, JobGrid::max_jobs, JobGrid::max_machines, 20);
    ShopState whole(problem, 20'000);
    // Each job before the next on every machine: the bounds travel back and forth for long.
    for (const auto& machine : problem.resources) {
      for (int job = 1; job < JobGrid::max_jobs; ++job) {
        REQUIRE(whole.select(machine[job - 1], machine[job]));
      }
    }
    REQUIRE(takes_grid(problem, 20'000));
    ShopState resumed = whole;
    REQUIRE(resumed.propagate({.cancelled = &cancelled}));
    stops += resumed.at_fixpoint() ? 0 : 1;
    REQUIRE((resumed.propagate() && whole.propagate()));
    REQUIRE(std::ranges::equal(resumed.bounds(), whole.bounds()));
  }
  REQUIRE(stops > 0);
}
