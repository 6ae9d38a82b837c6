#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/read.hh>

#include "heuristics/dispatcher.hh"
#include "support/catch.hh"
#include "support/public_data.hh"
#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

TEST_CASE("dispatching gives a valid schedule, wherever it has to give up") {
  Draw draw(1);
  for (int number = 0; number < 1000; ++number) {
    const Instance instance = random_instance(draw, 30);
    const Dispatcher dispatcher(to_shop_problem(instance));
    const Dispatched cut_short = dispatcher.run(dispatcher.chains(), nullptr, draw.between(0, 400));
    CAPTURE(number);
    REQUIRE(check(instance, to_schedule(instance, cut_short.starts)).empty());
    REQUIRE(check(instance, dispatch_schedule(instance)).empty());
    REQUIRE(check(instance, dispatch_schedule(instance, Stop::after({}))).empty());
  }
  CHECK(dispatch_schedule({}).makespan == 0);
}

TEST_CASE("dispatching keeps a machine idle for a task with a long tail") {
  const Instance instance{2, {Job{{{0, 5}}}, Job{{{0, 5}, {1, 20}}, 1}}};
  CHECK(dispatch_schedule(instance).makespan == 26);
}

TEST_CASE("dispatching at a node follows the selected arcs") {
  const ShopProblem problem{{1, 5, 2}, {}, {{0, 1, 2}}};
  ShopState state(problem, 100);
  REQUIRE((state.select(1, 2) && state.select(2, 0)));
  const Dispatcher dispatcher(problem);
  CHECK(dispatcher.run(dispatcher.chains(), &state, 1000).starts == std::vector<Time>{7, 0, 5});
}

TEST_CASE("dispatching passes over cycles and backward lags") {
  const ShopProblem problem{{0, 0, 3}, {{0, 1, 0}, {1, 0, 0}, {1, 2, 4}, {2, 1, -9}}};
  const Dispatcher dispatcher(problem);
  CHECK(dispatcher.run(dispatcher.chains(), nullptr, 1000).starts == std::vector<Time>{0, 0, 4});
}

TEST_CASE("the mean makespan of dispatching is within 1.5% of the paper's") {
  double ours = 0;
  double theirs = 0;
  for (const Row& row : public_table("published.csv")) {
    if (row.at("figure") != "dispatch_makespan") continue;
    const auto file = public_file("jobshop/" + row.at("instance") + ".txt");
    ours += static_cast<double>(dispatch_schedule(read_instance(file.value().string())).makespan);
    theirs += std::stod(row.at("value"));
  }
  CHECK(ours <= 1.015 * theirs);
}

}  // namespace
}  // namespace Disjunctive::Testing
