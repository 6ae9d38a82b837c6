#include <disjunctive/read.hh>
#include <disjunctive/shaving.hh>

#include <algorithm>
#include <atomic>

#include "support/catch.hh"
#include "support/constrained_shops.hh"
#include "support/public_data.hh"
#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

bool same_bounds(const ShopState& a, const ShopState& b) {
  return std::equal(a.bounds().begin(), a.bounds().end(), b.bounds().begin());
}

/// The definition: remove an extreme start that propagation refutes, while there is one.
bool shave_one_by_one(ShopState& state) {
  for (bool changed = true; changed;) {
    changed = false;
    for (int bound = 0; bound < std::ssize(state.bounds()); ++bound) {
      if (!state.propagate()) return false;
      ShopState copy = state;
      const Time extreme = state.bounds()[bound];
      if (copy.tighten(bound ^ 1, -extreme - state.duration(bound / 2)) && copy.propagate())
        continue;
      if (!state.tighten(bound, extreme + 1)) return false;
      changed = true;
    }
  }
  return true;
}

/// Whether both orders of each unordered pair survive propagation.
bool no_probe_fails(const ShopState& state) {
  for (const std::vector<int>& tasks : state.problem().resources) {
    for (const int a : tasks) {
      for (const int b : tasks) {
        if (a == b || state.precedes(b, a)) continue;
        ShopState copy = state;
        if (!copy.select(a, b) || !copy.propagate()) return false;
      }
    }
  }
  return true;
}

bool admits(const ShopState& state, const ShopValues& solution) {
  for (int a = 0; a <= state.size(); ++a) {
    if (solution[a] < state.earliest_start(a) || solution[a] > state.latest_start(a)) return false;
    for (int b = 0; a < state.size() && b < state.size(); ++b) {
      if (state.selected(a, b) && solution[a] + state.duration(a) > solution[b]) return false;
    }
  }
  return true;
}

/// A 6 × 6 shop under a limit at which the global operations have work to do.
ShopState tight_shop(Draw& draw) {
  const Instance instance = random_square_instance(draw, 6, 6, 20);
  return {to_shop_problem(instance), local_bound(instance) + draw.between(0, 6)};
}

TEST_CASE("shaving and probing keep every solution, whatever the effort") {
  Draw draw(1);
  for (int number = 0; number < 600; ++number) {
    const ConstrainedShop shop = random_constrained_shop(draw, false);
    const auto solutions = all_solutions(shop, 300);
    if (!solutions) continue;
    Effort effort{.to_fixpoint = draw.one_in(2)};
    if (draw.one_in(3)) effort.max_probes = draw.between(0, 9);
    ShopState state(shop.problem, shop.max_makespan, {}, shop.earliest);
    const bool alive = probe_disjunctions(state, effort) && shave(state, effort);
    CAPTURE(number);
    REQUIRE(std::all_of(solutions->begin(), solutions->end(), [&](const ShopValues& solution) {
      return alive && admits(state, solution);
    }));
  }
}

TEST_CASE("shaving reaches the fixpoint of its definition") {
  Draw draw(2);
  int narrowed = 0;
  for (int number = 0; number < 60; ++number) {
    ShopState local = tight_shop(draw);
    REQUIRE(local.propagate());
    ShopState fast = local;
    ShopState plain = local;
    const bool alive = shave(fast);
    CAPTURE(number);
    REQUIRE(alive == shave_one_by_one(plain));
    REQUIRE((!alive || same_bounds(fast, plain)));
    narrowed += alive && !same_bounds(fast, local) ? 1 : 0;
  }
  CHECK(narrowed > 20);
}

TEST_CASE("probing leaves no order that propagation refutes") {
  Draw draw(3);
  int had_work = 0;
  for (int number = 0; number < 60; ++number) {
    ShopState state = tight_shop(draw);
    REQUIRE(state.propagate());
    had_work += no_probe_fails(state) ? 0 : 1;
    CAPTURE(number);
    REQUIRE((!probe_disjunctions(state) || no_probe_fails(state)));
  }
  CHECK(had_work > 20);
}

TEST_CASE("the effort limits the probes, and earlier probes answer later ones") {
  Draw draw(4);
  const ShopState loose(to_shop_problem(random_square_instance(draw, 6, 6, 20)), 1000);
  const std::atomic<bool> cancelled = true;
  const auto probes_of = [&](auto operation, const Effort& effort) {
    ShopState state = loose;
    std::uint64_t probes = 0;
    REQUIRE(operation(state, effort, &probes));
    return probes;
  };
  using OnState = bool (*)(ShopState&, const Effort&, std::uint64_t*);
  for (const OnState operation : {OnState{shave}, OnState{probe_disjunctions}}) {
    CHECK(probes_of(operation, {.max_probes = 5}) == 5);
    CHECK(probes_of(operation, {.stop = {.cancelled = &cancelled}}) == 0);
  }
  const auto shop = to_shop_problem({1, {Job{{{0, 1}, {0, 2}, {0, 3}, {0, 4}}}}});
  ShopState chain(shop, 100);
  std::uint64_t probes = 0;
  REQUIRE(shave(chain, {}, &probes));
  CHECK(probes < chain.bounds().size());
}

TEST_CASE("the destructive bounds are the least limits that survive, and at most the optimum") {
  Draw draw(5);
  for (int number = 0; number < 300; ++number) {
    const bool tiny = number % 10 != 0;
    const Instance instance = tiny ? random_instance(draw) : random_square_instance(draw, 6, 6);
    const ShopProblem problem = to_shop_problem(instance);
    const auto survives = [&](Time limit, std::uint64_t max_probes) {
      ShopState state(problem, limit);
      return shave(state, {.max_probes = max_probes});
    };
    const Time local = local_bound(instance);
    const Time shaved = shaving_bound(instance);
    CAPTURE(number, local, shaved);
    REQUIRE((survives(local, 0) && !survives(local - 1, 0)));
    REQUIRE((survives(shaved, Effort{}.max_probes) && !survives(shaved - 1, Effort{}.max_probes)));
    REQUIRE(shaving_bound(instance, Stop::after(std::chrono::milliseconds(0))) <= local);
    if (tiny) REQUIRE(shaved <= brute_force_optimum(problem).value());
  }
}

TEST_CASE("the destructive bounds reach the published ones") {
  const auto instance = [](const std::string& name) {
    return read_instance(public_file("jobshop/" + name + ".txt").value().string());
  };
  const std::vector<Row> rows = public_table("published.csv");
  if (rows.empty()) return;
  for (const Row& row : rows) {
    if (row.at("figure") != "lower_bound") continue;
    CAPTURE(row.at("instance"));
    CHECK(local_bound(instance(row.at("instance"))) >= std::stoi(row.at("value")));
  }
  CHECK(shaving_bound(instance("ft10")) >= 919);
  CHECK(shaving_bound(instance("la36")) >= 1267);
}

}  // namespace
}  // namespace Disjunctive::Testing
