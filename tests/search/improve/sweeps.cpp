#include <atomic>
#include <cmath>

#include "improve/improver.hh"
#include "improve/sweeps/soft_annealer.hh"
#include "improve/sweeps/soft_sweep.hh"
#include "improve/tabu/relinking.hh"
#include "shops.hh"
#include "support/catch.hh"

using namespace Disjunctive;
using namespace Disjunctive::LocalSearch;
using namespace Disjunctive::Testing;

namespace {

Sequencing sequenced(const ShopProblem& problem, std::span<const Time> starts) {
  Sequencing sequencing(problem);
  sequencing.load(ranks_of(problem, starts));
  return sequencing;
}

std::vector<Time> starts_of(const SoftSweep& sweep, const ShopProblem& problem) {
  std::vector<Time> starts(problem.size());
  sweep.copy_starts(starts);
  return starts;
}

/// By its definition: walks every path.
double soft_makespan_of(const Sequencing& sequencing, double softness) {
  std::vector<std::pair<int, Time>> open;
  for (int node = 0; node < sequencing.none(); ++node) {
    const auto [job, machine] = sequencing.neighbours(earlier)[node];
    for (const int before : {job, machine}) {
      if (before == sequencing.none()) open.emplace_back(node, 0);
    }
  }
  double sum = 0;
  while (!open.empty()) {
    const auto [node, length] = open.back();
    open.pop_back();
    if (node == sequencing.none()) {
      sum += std::exp(static_cast<double>(length - sequencing.makespan()) / softness);
      continue;
    }
    const auto [job, machine] = sequencing.neighbours(later)[node];
    for (const int after : {job, machine}) {
      open.emplace_back(after, length + sequencing.graph().durations[node]);
    }
  }
  return static_cast<double>(sequencing.makespan()) + softness * std::log(sum);
}

}  // namespace

TEST_CASE("sweeps keep a valid schedule in any climate, and know its soft makespan") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const int scale = seed % 4 == 0 ? 5'000'000 : 1;
    const Instance instance = tangled_instance(draw, 5, 4, scale);
    const ShopProblem problem = to_shop_problem(instance);
    SoftSweep sweep(sequenced(problem, first_schedule(problem)), 20.0 * scale);
    Random random(seed);
    for (int round = 0; round < 6; ++round) {
      const double softness = 1.0 * scale * draw.between(1, 30);
      REQUIRE(sweep.set_climate({softness, 0.1 * scale * draw.between(1, 300)}, {}));
      REQUIRE(sweep.round(random, {}));
      const std::vector<Time> starts = starts_of(sweep, problem);
      REQUIRE(is_valid(instance, starts, sweep.makespan()));
      const double expected = soft_makespan_of(sequenced(problem, starts), softness);
      REQUIRE(std::abs(sweep.soft_makespan() - expected) < 0.05 * softness);
    }
  }
}

TEST_CASE("cold sweeps only lower the soft makespan") {
  constexpr double softness = 30;
  double gain = 0;
  for (int seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = to_shop_problem(random_square_instance(draw, 10, 10));
    SoftSweep sweep(sequenced(problem, first_schedule(problem)), 50);
    Random random(seed);
    REQUIRE(sweep.set_climate({softness, 1e-9}, {}));
    for (int round = 0; round < 5; ++round) {
      const double before = sweep.soft_makespan();
      REQUIRE(sweep.round(random, {}));
      REQUIRE(sweep.soft_makespan() < before + 0.02 * softness);
      gain += before - sweep.soft_makespan();
    }
  }
  CHECK(gain > 50 * softness);
}

TEST_CASE("annealing shortens a schedule by far, and gives way to a stop in a long sweep") {
  const auto anneal = [](int jobs, int machines, std::uint64_t work, const Stop& stop) {
    Draw draw(3);
    const Instance instance = random_square_instance(draw, jobs, machines);
    const ShopProblem problem = to_shop_problem(instance);
    ElitePool pool(problem.size(), LocalSearch::distance);
    offer_to_pool(problem, pool, first_schedule(problem));
    const Time first = pool.best_cost();
    SoftAnnealer annealer(problem, pool, 1);
    const OnBetter check_it = [&](std::span<const Time> starts, Time makespan) {
      REQUIRE(is_valid(instance, starts, makespan));
    };
    while (annealer.work() < work) annealer.advance(work, {0, stop, check_it});
    return static_cast<double>(pool.best_cost()) / static_cast<double>(first);
  };
  CHECK(anneal(20, 20, 30'000'000, {}) < 0.92);
  const std::atomic<bool> cancelled = true;
  CHECK(anneal(260, 260, 20'000'000, {.cancelled = &cancelled}) == 1);
}
