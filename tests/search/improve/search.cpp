#include <disjunctive/bounds.hh>
#include <disjunctive/local_search.hh>

#include <numeric>
#include <stdexcept>

#include "improve/improver.hh"
#include "improve/tabu/relinking.hh"
#include "shops.hh"
#include "support/catch.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// Runs an improver in slices, and checks that it reports valid, ever shorter schedules, of which
/// the last is the pool's best. Returns that makespan.
Time improve(const Instance& instance, int slices, std::uint64_t work, Time lower_bound = 0) {
  const ShopProblem problem = to_shop_problem(instance);
  ElitePool pool(problem.size(), LocalSearch::distance);
  Improver improver(problem, pool, 1);
  Time reported = pool.best_cost();
  bool sound = true;
  for (int slice = 0; slice < slices; ++slice) {
    improver.run(work, lower_bound, {}, [&](std::span<const Time> starts, Time makespan) {
      sound = sound && makespan < reported && is_valid(instance, starts, makespan);
      reported = makespan;
    });
    sound = sound && reported == pool.best_cost();
  }
  REQUIRE(sound);
  return reported;
}

Instance square(int jobs, int machines) {
  Draw draw(7);
  return random_square_instance(draw, jobs, machines);
}

}  // namespace

TEST_CASE("tiny shops are solved to brute force's optimum") {
  for (int seed = 0; seed < 500; ++seed) {
    Draw draw(seed);
    const Instance instance = random_instance(draw, 9);
    const Time optimum = brute_force_optimum(to_shop_problem(instance)).value();
    CAPTURE(seed);
    REQUIRE(improve(instance, 10, 1'000'000, optimum) == optimum);
  }
}

TEST_CASE("schedules are valid on shops of every kind, also past 32 bits") {
  for (int seed = 0; seed < 100; ++seed) {
    Draw draw(seed);
    const Instance instance = tangled_instance(draw, 12, 8, seed % 4 == 0 ? 5'000'000 : 1);
    CAPTURE(seed);
    improve(instance, 20, 250'000, seed % 2 == 0 ? 0 : preemptive_bound(instance));
  }
}

TEST_CASE("a large shop gains from its sweeps and windows, and stays valid") {
  const Instance instance = square(50, 52);
  CHECK(improve(instance, 3, 100'000'000) < improve(instance, 1, 30'000'000));
}

TEST_CASE("a run returns when there is no move and the bound is out of reach") {
  CHECK(improve({}, 2, 1'000'000, -1) == 0);
  CHECK(improve({2, {Job{}, Job{{{0, 0}}}}}, 2, 1'000'000, -1) == 0);
  CHECK(improve({1, {Job{{{0, 2}, {0, 3}, {0, 4}}}}}, 2, 1'000'000) == 9);
  CHECK(improve({1, {Job{{{0, 2}}}, Job{{{0, 3}}}}}, 2, 1'000'000) == 5);
}

TEST_CASE("slices keep to their work, and none is spent at the bound") {
  const ShopProblem problem = to_shop_problem(square(12, 12));
  ElitePool pool(problem.size(), LocalSearch::distance);
  Improver improver(problem, pool, 1);
  const auto ignore = [](std::span<const Time>, Time) {};
  for (int slice = 0; slice < 250; ++slice) improver.run(200'000, 0, {}, ignore);
  const std::uint64_t spent = improver.spent();
  CHECK(spent >= 50'000'000);
  CHECK(spent < 55'000'000);
  improver.run(1'000'000'000, pool.best_cost(), {}, ignore);
  CHECK(improver.spent() == spent);
}

TEST_CASE("a seed repeats its run, and another seed differs") {
  const Instance instance = square(15, 15);
  const Schedule first = tabu_search(instance, {.seed = 3, .work_limit = 30'000'000});
  CHECK(tabu_search(instance, {.seed = 3, .work_limit = 30'000'000}) == first);
  CHECK_FALSE(tabu_search(instance, {.seed = 4, .work_limit = 30'000'000}) == first);
}

TEST_CASE("without a limit the search ends by itself") {
  const Instance small = square(6, 6);
  CHECK(tabu_search(small).makespan > preemptive_bound(small));
  const Instance long_queues = square(100, 5);
  CHECK(tabu_search(long_queues).makespan == preemptive_bound(long_queues));
}

TEST_CASE("a stopped search returns a valid schedule, no worse than the initial one") {
  const Instance instance = square(20, 20);
  std::atomic<bool> cancelled = false;
  int reports = 0;
  LocalSearchOptions options{.stop = {.cancelled = &cancelled}, .work_limit = ~0ULL};
  options.on_improvement = [&](const Schedule&) { cancelled = ++reports >= 4; };
  const Schedule stopped = tabu_search(instance, options);
  CHECK(check(instance, stopped).empty());
  CHECK(tabu_search(instance, {.stop = options.stop, .initial = stopped}) == stopped);
  CHECK(tabu_search(instance, {.work_limit = 5'000'000, .initial = stopped}).makespan <
        stopped.makespan);
  CHECK(
      check(instance, tabu_search(instance, {Stop::after(std::chrono::milliseconds(5))})).empty());
}

TEST_CASE("threads report one falling series that ends in the result") {
  const Instance instance = square(12, 12);
  std::vector<Schedule> reports;
  LocalSearchOptions options{.threads = 3, .work_limit = 30'000'000};
  options.on_improvement = [&](const Schedule& schedule) { reports.push_back(schedule); };
  const Schedule result = tabu_search(instance, options);
  CHECK(result == reports.back());
  for (std::size_t report = 1; report < reports.size(); ++report) {
    CHECK(reports[report].makespan < reports[report - 1].makespan);
    CHECK(check(instance, reports[report]).empty());
  }
}

TEST_CASE("bad input and a callback's exception reach the caller") {
  const Instance instance = square(12, 12);
  CHECK_THROWS_AS(tabu_search({1, {Job{{{1, 2}}}}}), InputError);
  CHECK_THROWS_AS(tabu_search(instance, {.threads = 0}), InputError);
  CHECK_THROWS_AS(tabu_search(instance, {.initial = Schedule{}}), InputError);
  int reports = 0;
  LocalSearchOptions options{.threads = 2, .work_limit = ~0ULL};
  options.on_improvement = [&](const Schedule&) {
    if (++reports == 3) throw std::range_error("enough");
  };
  CHECK_THROWS_AS(tabu_search(instance, options), std::range_error);
}

TEST_CASE("a shop without idle time is solved by the opening") {
  // Each job runs from start to end, and now and then two jobs trade machines.
  constexpr int size = 30;
  Draw draw(1);
  Instance instance{size, std::vector<Job>(size)};
  std::vector<int> machines(size);
  std::iota(machines.begin(), machines.end(), 0);
  std::vector<int> free_at(size);
  const auto finish = [&](int job, int time) {
    instance.jobs[job].operations.push_back({machines[job], time - free_at[job]});
    free_at[job] = time;
  };
  int time = 0;
  for (int swap = 0; swap < 400; ++swap) {
    const int one = draw.between(0, size - 1);
    const int other = (one + draw.between(1, size - 1)) % size;
    time += draw.between(1, 20);
    finish(one, time);
    finish(other, time);
    std::swap(machines[one], machines[other]);
  }
  for (int job = 0; job < size; ++job) finish(job, time + 1);
  CHECK(improve(instance, 1, 5'000'000, time + 1) == time + 1);
}
