#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include <algorithm>
#include <bit>

#include "bounds/carlier.hh"
#include "support/catch.hh"
#include "support/published_figures.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

Time optimum_of(const ShopProblem& problem) {
  return brute_force_optimum(problem).value();
}

/// The largest optimum of the shops that keep `count` of the machines and all else.
Time best_relaxation(const ShopProblem& problem, int count) {
  Time best = 0;
  const auto machines = static_cast<int>(problem.resources.size());
  for (unsigned kept = 0; kept < 1U << machines; ++kept) {
    if (std::popcount(kept) != count) continue;
    ShopProblem relaxed = problem;
    for (int machine = 0; machine < machines; ++machine) {
      if ((kept >> machine & 1) == 0) relaxed.resources[machine].clear();
    }
    best = std::max(best, optimum_of(relaxed));
  }
  return best;
}

}  // namespace

TEST_CASE("Carlier's algorithm is exact, and its bound is valid when it is cut short") {
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopProblem problem{.resources = {{}}};
    for (int task = 0, tasks = draw.between(1, 7); task < tasks; ++task) {
      problem.resources[0].push_back(task);
      problem.durations.push_back(draw.between(1, 12));
      problem.releases.push_back(draw.between(0, 30));
      problem.deliveries.push_back(draw.between(0, 30));
    }
    const Time optimum = optimum_of(problem);
    const MachineView view(problem, heads_and_tails(problem), 0);
    const CarlierResult exact = solve_one_machine(view);
    std::vector<Time> starts(problem.size(), -1);
    Time now = 0;
    for (const int task : exact.order) {
      starts[task] = std::max(now, view.heads[task]);
      now = starts[task] + view.durations[task];
    }
    REQUIRE((exact.makespan == optimum && exact.lower_bound == optimum));
    REQUIRE(satisfies(problem, starts, optimum));
    const CarlierResult hasty = solve_one_machine(view, {.node_limit = 1U + seed % 3});
    REQUIRE((hasty.lower_bound <= optimum && optimum <= hasty.makespan));
  }
}

TEST_CASE("the bounds rise to brute force's optimum, and never past it") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_instance(draw);
    const ShopProblem problem = to_shop_problem(instance);
    std::vector<Time> bounds = {preemptive_bound(instance), one_machine_bound(instance),
                                delayed_bound(instance)};
    REQUIRE(bounds.back() == best_relaxation(problem, 1));
    for (int machines = 1; machines <= instance.machine_count + 1; ++machines) {
      bounds.push_back(machines_bound(instance, machines));
    }
    CAPTURE(bounds);
    REQUIRE(std::is_sorted(bounds.begin(), bounds.end()));
    REQUIRE(bounds[4] >= best_relaxation(problem, 2));
    REQUIRE(bounds[2 + instance.machine_count] == optimum_of(problem));
    REQUIRE(bounds.back() == bounds[2 + instance.machine_count]);
  }
}

TEST_CASE("the delay between two visits raises the one-machine bound") {
  // Job 1 goes first. Heads and tails alone would then let job 0 return too soon.
  const Instance instance{2, {{{{0, 1}, {1, 3}, {0, 1}}}, {{{0, 1}}, 0, 5}, {{{0, 1}}, 5, 0}}};
  REQUIRE(one_machine_bound(instance) == 6);
  REQUIRE(delayed_bound(instance) == 7);
}

TEST_CASE("threads do not change the bound") {
  for (int seed = 0; seed < 10; ++seed) {
    Draw draw(seed);
    const Instance instance = random_square_instance(draw, 8, 7);
    REQUIRE(machines_bound(instance, 3, 2) == machines_bound(instance, 3));
  }
}

TEST_CASE("Theorem 1's transformation keeps the optimum") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_instance(draw, 10);
    const Instance plain = to_plain_precedences(instance);
    REQUIRE(std::all_of(plain.jobs.begin(), plain.jobs.end(),
                        [](const Job& job) { return job.release == 0 && job.delivery == 0; }));
    REQUIRE(std::all_of(plain.precedences.begin(), plain.precedences.end(),
                        [](const DelayedPrecedence& arc) { return arc.delay == 0; }));
    const Time optimum = optimum_of(to_shop_problem(instance));
    REQUIRE(optimum_of(to_shop_problem(plain)) == optimum);
    REQUIRE(machines_bound(plain, plain.machine_count) == optimum);
  }
}

TEST_CASE("a bound that is stopped keeps what it has proved") {
  const Instance instance = read_instance("ta01");
  const Time least = preemptive_bound(instance);
  const Stop at_once = Stop::after({});
  REQUIRE(one_machine_bound(instance, at_once) == least);
  REQUIRE(delayed_bound(instance, at_once) == least);
  REQUIRE(machines_bound(instance, 7, 2, at_once) == least);
  const Time partial = machines_bound(instance, 15, 1, Stop::after(std::chrono::milliseconds(20)));
  REQUIRE((least <= partial && partial <= 1231));
}

TEST_CASE("the bounds take empty shops and refuse bad input") {
  REQUIRE(machines_bound(Instance{}, 2) == 0);
  REQUIRE(delayed_bound(Instance{1, {{{{0, 0}}}}}) == 0);
  REQUIRE_THROWS_AS(preemptive_bound(Instance{1, {{{{1, 5}}}}}), InputError);
  REQUIRE_THROWS_AS(machines_bound(Instance{}, 0), std::invalid_argument);
  REQUIRE_THROWS_AS(machines_bound(Instance{}, 2, 0), std::invalid_argument);
}

TEST_CASE("the bounds reach the papers' values") {
  for (const auto& [name, instance, value] : published_figures("preemptive_bound")) {
    INFO(name);
    REQUIRE(preemptive_bound(instance) == value);
  }
  for (const auto& [name, instance, value] : published_figures("one_machine_bound")) {
    INFO(name);
    // Applegate and Cook's abz5 has one more than the public file.
    REQUIRE(one_machine_bound(instance) == value - (name == "abz5" ? 1 : 0));
  }
  if (const auto file = public_file("jobshop/ft10.txt")) {
    const Instance ft10 = read_instance(*file);
    REQUIRE(delayed_bound(ft10) == 808);
    REQUIRE(machines_bound(ft10, 2) >= 868);
    REQUIRE(machines_bound(ft10, 3) >= 874);
    REQUIRE(machines_bound(ft10, 4) >= 897);
    REQUIRE(machines_bound(ft10, 10) == 930);
  }
}
