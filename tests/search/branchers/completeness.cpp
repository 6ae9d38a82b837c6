// Each brancher with each global operation, under each engine, against brute force.

#include <algorithm>
#include <optional>

#include "model.hh"
#include "support/catch.hh"
#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

using Gecode::Search::Options;

Options recomputing(int distance, int threads = 1) {
  Options options;
  options.c_d = distance;
  options.a_d = distance > 100 ? distance : 2;
  options.threads = threads;
  return options;
}

std::vector<ShopValues> branch_and_bound(Model& model, const Options& options) {
  Gecode::BAB<Model> engine(&model, options);
  return solutions_of(engine);
}

std::vector<ShopValues> restart_with_no_goods(Model& model) {
  // Given a failed root, Gecode 6.2 leaks the cutoff.
  if (model.status() == Gecode::SS_FAILED) return {};
  Options options;
  options.cutoff = Gecode::Search::Cutoff::linear(1);
  options.nogoods_limit = 128;
  Gecode::RBS<Model, Gecode::BAB> engine(&model, options);
  return solutions_of(engine);
}

std::optional<int> least_cost(const Model& model, const std::vector<ShopValues>& solutions) {
  std::optional<int> least;
  for (const ShopValues& solution : solutions) {
    least = std::min(least.value_or(model.cost(solution)), model.cost(solution));
  }
  return least;
}

/// Runs `search` on `cases` shops for each brancher and each global operation.
template <class Search>
void check_optima(std::uint64_t seed, int cases, Search search) {
  Draw draw(seed);
  for (int number = 0; number < cases;) {
    const ConstrainedShop shop = random_constrained_shop(draw, number % 2 == 0);
    const auto expected = all_solutions(shop, 20'000);
    if (!expected) continue;
    const auto objective = static_cast<Model::Objective>(std::max(0, number++ % 5 - 2));
    const std::optional<int> optimum = least_cost(Model(shop, objective), *expected);
    for (const Posting& brancher : all_branchers) {
      for (const Posting& operation : global_operations) {
        Model model(shop, objective);
        operation.post(model);
        brancher.post(model);
        const std::vector<ShopValues> found = search(model);
        const bool valid = std::all_of(found.begin(), found.end(), [&](const ShopValues& solution) {
          return std::binary_search(expected->begin(), expected->end(), solution);
        });
        CAPTURE(number, brancher.name, operation.name, valid);
        REQUIRE((valid && least_cost(model, found) == optimum));
      }
    }
  }
}

TEST_CASE("branch and bound finds brute force's optimum") {
  check_optima(1, 60, [](Model& model) { return branch_and_bound(model, recomputing(1)); });
}

TEST_CASE("so it does with a long recomputation distance") {
  check_optima(2, 30, [](Model& model) { return branch_and_bound(model, recomputing(1000)); });
  check_optima(3, 30, [](Model& model) { return branch_and_bound(model, recomputing(50)); });
}

TEST_CASE("so it does with two threads") {
  check_optima(4, 4, [](Model& model) { return branch_and_bound(model, recomputing(50, 2)); });
}

TEST_CASE("so do restarts with no-goods") {
  check_optima(5, 40, restart_with_no_goods);
}

TEST_CASE("depth-first search finds each solution exactly once") {
  Draw draw(6);
  for (int number = 0; number < 160;) {
    const ConstrainedShop shop = random_constrained_shop(draw, number % 2 == 0);
    const auto expected = all_solutions(shop, 200);
    if (!expected) continue;
    const Posting& operation = global_operations[number++ / 2 % global_operations.size()];
    for (const Posting& brancher : all_branchers) {
      Model model(shop);
      operation.post(model);
      brancher.post(model);
      Gecode::DFS<Model> engine(&model, recomputing(draw.between(1, 20)));
      std::vector<ShopValues> found = solutions_of(engine);
      std::sort(found.begin(), found.end());
      CAPTURE(number, brancher.name, operation.name);
      REQUIRE(found == *expected);
    }
  }
}

TEST_CASE("job shops with huge times are solved from the loosest horizon") {
  Draw draw(7);
  for (int number = 0; number < 100; ++number) {
    const ShopProblem problem = to_shop_problem(random_instance(draw));
    const Time optimum = brute_force_optimum(problem).value();
    for (const Posting& brancher : paper_branchers) {
      Model model({problem, 0, Gecode::Int::Limits::max});
      brancher.post(model);
      CAPTURE(number, brancher.name);
      REQUIRE(branch_and_bound(model, {}).back().back() == optimum);
    }
  }
}

// Past brute force's reach, but big enough for long blocks, large sets and deep no-goods.
TEST_CASE("on larger shops the schemes agree with plain branching on the starts") {
  Draw draw(8);
  for (int number = 0; number < 12; ++number) {
    ConstrainedShop shop{to_shop_problem(random_square_instance(draw, 6, 4, 9)), 0, 100};
    for (int task = 0; number % 2 == 0 && task < shop.problem.size(); task += 4) {
      shop.no_waits.emplace_back(task, task + 1);
      shop.holes.emplace_back(task + 2, draw.between(5, 25));
    }
    Model plain(shop);
    branch(plain, plain.variables, Gecode::INT_VAR_AFC_SIZE_MAX(), Gecode::INT_VAL_SPLIT_MIN());
    const int optimum = branch_and_bound(plain, {}).back().back();
    for (const Posting& brancher : paper_branchers) {
      Model model(shop);
      brancher.post(model);
      CAPTURE(number, brancher.name);
      REQUIRE(branch_and_bound(model, {}).back().back() == optimum);
      REQUIRE(restart_with_no_goods(model).back().back() == optimum);
    }
  }
}

}  // namespace
}  // namespace Disjunctive::Testing
