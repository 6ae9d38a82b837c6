#include <disjunctive/check.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/job_shop.hh>

#include <sstream>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;

namespace {

std::optional<Schedule> minimise(const Instance& instance, const JobShopOptions& options) {
  JobShop model(instance, options);
  branch_failure_directed(model, model.starts(), to_shop_problem(instance), model.makespan());
  Gecode::BAB<JobShop> engine(&model);
  std::optional<Schedule> best;
  while (const std::unique_ptr<JobShop> solution{engine.next()}) best = solution->schedule();
  return best;
}

const Instance two_jobs{.machine_count = 1, .jobs = {{{{0, 3}}, 0, 0, "A"}, {{{0, 4}}, 1, 2, "B"}}};

}  // namespace

TEST_CASE("each propagation finds brute force's optimum, and nothing below it") {
  JobShopOptions options{.propagation =
                             GENERATE(Propagation::shop, Propagation::unary, Propagation::gecode)};
  Testing::Draw draw(4);
  for (int round = 0; round < 200; ++round) {
    const Instance instance = Testing::random_instance(draw, 9);
    const Time optimum = Testing::brute_force_optimum(to_shop_problem(instance)).value();
    CAPTURE(options.propagation, round);
    options.with_shop_handle = draw.one_in(2);
    options.max_makespan.reset();
    const std::optional<Schedule> best = minimise(instance, options);
    REQUIRE((best && best->makespan == optimum && check(instance, *best).empty()));
    options.max_makespan = optimum - 1;
    REQUIRE_FALSE(minimise(instance, options));
  }
}

TEST_CASE("the model shows its variables") {
  JobShop model(two_jobs, {.max_makespan = 9});
  Gecode::rel(model, model.start({1, 0}), Gecode::IRT_EQ, 3);
  REQUIRE(model.status() == Gecode::SS_SOLVED);
  std::ostringstream text;
  model.print(text);
  CHECK(text.str() == "makespan 9\njob A: 0\njob B: 3\n");
  CHECK(model.shop().state().size() == 2);
  CHECK_THROWS_AS(model.start({1, 1}), std::out_of_range);
}

TEST_CASE("the model refuses what it cannot give") {
  CHECK_THROWS_AS(JobShop({.machine_count = 0, .jobs = two_jobs.jobs}), InputError);
  CHECK_THROWS_AS(JobShop(two_jobs, {.propagation = Propagation::unary}).shop(), std::logic_error);
  CHECK_THROWS_AS(JobShop(two_jobs).schedule(), Gecode::Int::ValOfUnassignedVar);
}
