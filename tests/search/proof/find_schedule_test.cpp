#include "proof/find_schedule.hh"

#include <disjunctive/list_schedule.hh>
#include <disjunctive/read.hh>

#include <numeric>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

constexpr Time roomy = 1000;

void require_optimum(const ShopProblem& problem, std::optional<Time> optimum, Time horizon) {
  const FindResult result = find_schedule(ShopState(problem, horizon), {.minimize = true});
  REQUIRE((result.exhausted && result.best.has_value() == optimum.has_value()));
  if (optimum) REQUIRE(satisfies(problem, result.best->starts, *optimum));
}

}  // namespace

TEST_CASE("the search finds brute force's optimum, with zeros, lags and cycles") {
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = random_shop_problem(draw);
    require_optimum(problem, brute_force_optimum(problem), roomy);
  }
}

TEST_CASE("a shop too large for selected arcs is split on times, to the same optimum") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopProblem problem = random_shop_problem(draw, 6);
    const std::optional<Time> optimum = brute_force_optimum(problem);
    const int padding = 1100;
    std::vector<int>& idle = problem.resources.emplace_back(padding);
    std::iota(idle.begin(), idle.end(), problem.size());
    problem.durations.resize(problem.size() + padding);
    if (!problem.releases.empty()) problem.releases.resize(problem.size());
    if (!problem.deliveries.empty()) problem.deliveries.resize(problem.size());
    require_optimum(problem, optimum, 60);
  }
}

TEST_CASE("nodes below the last copy are recomputed") {
  // So many free tasks leave room for only a few copies.
  Draw draw(1);
  ShopProblem problem = to_shop_problem(random_square_instance(draw, 5, 4));
  const FindResult plain = find_schedule(ShopState(problem, roomy), {.minimize = true});
  const Time optimum = makespan_of(problem, plain.best->starts);
  problem.durations.resize(900'000);
  problem.releases.resize(problem.size());
  problem.deliveries.resize(problem.size());
  require_optimum(problem, optimum, optimum + 20);
}

TEST_CASE("a guide that fits is followed without a failure") {
  const ShopProblem problem = to_shop_problem(read_instance("ta01"));
  const std::vector<Time> guide = list_schedule(problem, heads_and_tails(problem).tails);
  const Time makespan = makespan_of(problem, guide);
  const FindResult result = find_schedule(ShopState(problem, makespan), {}, guide);
  REQUIRE((result.best && !result.exhausted && result.failures == 0));
  REQUIRE(satisfies(problem, result.best->starts, makespan));
}

TEST_CASE("a search cut short claims no proof") {
  const ShopState root(to_shop_problem(read_instance("ta01")), 1230);
  const FindResult limited = find_schedule(root, {.failure_limit = 250});
  REQUIRE(
      (!limited.best && !limited.exhausted && limited.failures >= 250 && limited.failures < 300));
  const FindResult stopped = find_schedule(root, {.stop = Stop::after({})});
  REQUIRE((!stopped.best && !stopped.exhausted));
}
