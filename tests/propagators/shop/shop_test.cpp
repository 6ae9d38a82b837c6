#include <disjunctive/shop.hh>

#include <gecode/search.hh>

#include <memory>

#include "support/catch.hh"
#include "support/constrained_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

struct Model : Gecode::Space {
  Gecode::IntVarArray times;  ///< the starts, then the makespan
  Shop handle;

  Model(int tasks, int low, int high) : times(*this, tasks + 1, low, high) {}
  Model(Model& other) : Space(other) {
    times.update(*this, other.times);
    handle.update(*this, other.handle);
  }
  Space* copy() override { return new Model(*this); }

  void post(const ShopProblem& problem) {
    const int tasks = times.size() - 1;
    handle = shop(*this, times.slice(0, 1, tasks), problem, times[tasks]);
  }
  std::vector<ShopValues> solutions() {
    Gecode::branch(*this, times, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    std::vector<ShopValues> found;
    Gecode::DFS<Model> engine(this);
    while (const std::unique_ptr<Model> solved{engine.next()}) {
      ShopValues& values = found.emplace_back();
      for (const Gecode::IntVar& time : solved->times) values.push_back(time.val());
    }
    return found;
  }
};

constexpr int lowest = Gecode::Int::Limits::min;
constexpr int highest = Gecode::Int::Limits::max;

}  // namespace

TEST_CASE("shop has brute force's solutions") {
  int compared = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ConstrainedShop given = random_constrained_shop(draw, false);
    const auto expected = all_solutions(given, 500);
    if (!expected) continue;
    ++compared;
    Model model(given.problem.size(), given.earliest, given.max_makespan);
    model.post(given.problem);
    REQUIRE(model.solutions() == *expected);
  }
  REQUIRE(compared > 300);
}

TEST_CASE("a bound that lands in a hole is propagated further") {
  Model model(3, 0, 100);
  Gecode::dom(model, model.times[1], Gecode::IntSet({{0, 2}, {40, 100}}));
  model.post({{5, 5, 5}, {{0, 1}, {1, 2}}});
  REQUIRE(model.status() != Gecode::SS_FAILED);
  REQUIRE(model.times[2].min() == 45);
  REQUIRE(model.handle.state().min_makespan() == 50);
}

TEST_CASE("a variable may start two tasks") {
  Model model(3, 0, 100);
  const Gecode::IntVar shared = model.times[1];
  shop(model, {model.times[0], shared, shared, model.times[2]}, {7, 1, 9, 1}, {{0, 1}, {2, 3}}, {},
       model.times[3]);
  REQUIRE(model.status() != Gecode::SS_FAILED);
  REQUIRE(model.times[2].min() == 16);
  REQUIRE(model.times[0].max() == 83);
}

TEST_CASE("shop holds across all of Gecode's integers") {
  Model model(2, lowest, highest);
  model.post({{highest, highest}, {}, {{0, 1}}});
  REQUIRE(model.solutions() == std::vector<ShopValues>{{lowest, 0, highest}, {0, lowest, highest}});
}

TEST_CASE("a selected arc wakes the propagator, and lives in its own clone") {
  Model model(2, 0, 100);
  model.post({{5, 7}, {}, {{0, 1}}});
  REQUIRE(model.status() != Gecode::SS_FAILED);
  const std::unique_ptr<Model> clone(static_cast<Model*>(model.clone()));
  REQUIRE(clone->handle.select(*clone, 1, 0) == Gecode::ES_OK);
  REQUIRE(clone->status() != Gecode::SS_FAILED);
  REQUIRE(clone->times[0].min() == 7);
  REQUIRE_FALSE(model.handle.state().selected(1, 0));
  REQUIRE(clone->handle.select(*clone, 0, 1) == Gecode::ES_FAILED);
}

TEST_CASE("a malformed shop throws Gecode's exceptions") {
  Model model(2, 0, 9);
  REQUIRE_THROWS_AS(model.post({{1}}), Gecode::Int::ArgumentSizeMismatch);
  REQUIRE_THROWS_AS(model.post({{1, -1}}), Gecode::Int::OutOfLimits);
  REQUIRE_THROWS_AS(model.post({{1, 1}, {{0, 2}}}), Gecode::Int::OutOfLimits);
  REQUIRE_THROWS_AS(model.post({{1, 1}, {}, {{1, 1}}}), Gecode::Int::ArgumentSame);
}
