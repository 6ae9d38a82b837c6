// Choices, no-goods, effort, large shops and the published node counts.

#include <disjunctive/read.hh>

#include <sstream>
#include <string>

#include "branchers/arc_literal.hh"
#include "model.hh"
#include "support/catch.hh"
#include "support/public_data.hh"
#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

std::unique_ptr<Model> clone_of(Model& model) {
  return std::unique_ptr<Model>(static_cast<Model*>(model.clone()));
}

std::string printed(const Model& model, const Gecode::Choice& choice) {
  std::ostringstream text;
  for (unsigned int alternative = 0; alternative < choice.alternatives(); ++alternative) {
    model.print(choice, alternative, text);
    text << '\n';
  }
  return text.str();
}

/// The propagated bounds; none for a failed Space.
std::vector<int> bounds_of(Model& model) {
  std::vector<int> bounds;
  if (model.status() == Gecode::SS_FAILED) return bounds;
  for (const Gecode::IntVar& variable : model.variables) {
    bounds.insert(bounds.end(), {variable.min(), variable.max()});
  }
  return bounds;
}

/// Three tasks of length 2 on one resource, to end by `limit`.
ConstrainedShop three_tasks(int limit) {
  return {{{2, 2, 2}, {}, {{0, 1, 2}}}, 0, limit};
}

TEST_CASE("an archived choice prints and commits like the original") {
  Draw draw(1);
  for (int number = 0; number < 20; ++number) {
    const ConstrainedShop shop{to_shop_problem(random_square_instance(draw, 5, 3, 9)), 0, 45};
    for (const Posting& brancher : all_branchers) {
      Model model(shop);
      brancher.post(model);
      bool same = true;
      while (same && model.status() == Gecode::SS_BRANCH) {
        const std::unique_ptr<Model> twin = clone_of(model);
        const std::unique_ptr<const Gecode::Choice> choice(model.choice());
        Gecode::Archive archive;
        choice->archive(archive);
        const std::unique_ptr<const Gecode::Choice> restored(twin->choice(archive));
        same = printed(model, *choice) == printed(*twin, *restored);
        const int alternative = draw.between(1, static_cast<int>(choice->alternatives())) - 1;
        model.commit(*choice, alternative);
        twin->commit(*restored, alternative);
        same = same && bounds_of(model) == bounds_of(*twin);
      }
      CAPTURE(number, brancher.name);
      REQUIRE(same);
    }
  }
}

TEST_CASE("choices print what they impose") {
  Model model(three_tasks(20));
  branch_greedy(model, model.shop);
  for (const char* expected :
       {"start = the dispatched schedule\nstart != the dispatched schedule\n",
        "[0-2] before [0-2]\n[0-2] before [0-2]\n"}) {
    REQUIRE(model.status() == Gecode::SS_BRANCH);
    const std::unique_ptr<const Gecode::Choice> choice(model.choice());
    CHECK_THAT(printed(model, *choice), Catch::Matches(expected));
    model.commit(*choice, 1);
  }
}

TEST_CASE("an arc literal follows selections and windows, and prunes to the opposite arc") {
  Model model(three_tasks(20));
  REQUIRE(model.status() != Gecode::SS_FAILED);
  const auto literal = [&](int before, int after) {
    return new (model) ArcLiteral(model, model.shop, before, after);
  };
  CHECK(literal(0, 1)->status(model) == Gecode::NGL::NONE);
  REQUIRE(literal(0, 1)->prune(model) == Gecode::ES_OK);
  CHECK(literal(0, 1)->status(model) == Gecode::NGL::FAILED);
  CHECK(literal(1, 0)->status(model) == Gecode::NGL::SUBSUMED);
  rel(model, model.variables[2], Gecode::IRT_LQ, 1);
  CHECK(literal(2, 1)->status(model) == Gecode::NGL::SUBSUMED);
}

TEST_CASE("restarts record no-goods from the binary schemes") {
  Draw draw(2);
  const ConstrainedShop shop{to_shop_problem(random_square_instance(draw, 8, 8)), 0, 2000};
  for (const Posting& brancher : std::span(paper_branchers).subspan(1)) {
    Model model(shop);
    brancher.post(model);
    Gecode::Search::Options options;
    options.cutoff = Gecode::Search::Cutoff::linear(2);
    options.nogoods_limit = 128;
    Gecode::RBS<Model, Gecode::BAB> engine(&model, options);
    CAPTURE(brancher.name);
    CHECK(!solutions_of(engine).empty());
    CHECK(engine.statistics().nogood > 0);
  }
}

TEST_CASE("shaving in a Space reaches the flat result, at the root or at every node") {
  Draw draw(3);
  const ShopProblem problem = to_shop_problem(random_square_instance(draw, 6, 6));
  Model best({problem, 0, 2000});
  branch_block(best, best.shop);
  Gecode::BAB<Model> engine(&best);
  const int optimum = solutions_of(engine).back().back();
  const auto agrees = [&](Model& model, int limit) {
    ShopState flat(problem, limit);
    rel(model, model.variables[problem.size()], Gecode::IRT_LQ, limit);
    return shave(flat) && model.status() != Gecode::SS_FAILED &&
           std::ranges::equal(model.shop.state().bounds(), flat.bounds());
  };
  const ConstrainedShop shop{problem, 0, optimum + 40};
  Model root(shop);
  Model node(shop);
  Model general(shop);
  Model idle(shop);
  shave(root, root.shop, Where::root);
  shave(node, node.shop, Where::every_node);
  shave(general, general.variables);
  shave(idle, idle.shop, Where::every_node, {.max_probes = 0});
  CHECK(agrees(root, optimum + 40));
  CHECK(agrees(node, optimum + 40));
  CHECK(agrees(general, optimum + 40));
  CHECK(general.status() == Gecode::SS_SOLVED);  // it has left no brancher behind
  CHECK(agrees(node, optimum));
  CHECK_FALSE(agrees(root, optimum));
  CHECK_FALSE(agrees(idle, optimum));
}

TEST_CASE("general shaving sees the side constraints that flat shaving does not") {
  Model model(three_tasks(20));
  // Together these say that the first start is 5.
  Gecode::IntVarArgs two{model.variables[0], model.variables[1]};
  linear(model, Gecode::IntArgs({1, 1}), two, Gecode::IRT_EQ, 13);
  linear(model, Gecode::IntArgs({-1, 1}), two, Gecode::IRT_EQ, 3);
  shave(model, model.shop, Where::root);
  REQUIRE(model.status() != Gecode::SS_FAILED);
  CHECK_FALSE(model.variables[0].assigned());
  shave(model, two);
  CHECK(model.variables[0].val() == 5);
}

TEST_CASE("a shop with too many pairs gets a schedule at once") {
  Draw draw(4);
  const ShopProblem problem = to_shop_problem(random_square_instance(draw, 2100, 1));
  Model model({problem, 0, 1'000'000});
  branch_block(model, model.shop);
  Gecode::BAB<Model> engine(&model);
  const std::vector<ShopValues> found = solutions_of(engine);
  REQUIRE(found.size() == 1);
  CHECK(found[0].back() == std::accumulate(problem.durations.begin(), problem.durations.end(), 0));
  CHECK(engine.statistics().node < 10);
}

TEST_CASE("ft10 is refuted at 929 within the published node counts") {
  const auto file = public_file("jobshop/ft10.txt");
  if (!file) return;
  const auto unfailed_nodes = [&](const Posting& brancher, const Posting& operation) {
    Model model({to_shop_problem(read_instance(file->string())), 0, 929});
    operation.post(model);
    brancher.post(model);
    Gecode::Search::Options options;
    options.c_d = 1;
    Gecode::DFS<Model> engine(&model, options);
    REQUIRE(solutions_of(engine).empty());
    return engine.statistics().node - engine.statistics().fail;
  };
  CHECK(unfailed_nodes(paper_branchers[0], global_operations[0]) <= 1288);
  CHECK(unfailed_nodes(paper_branchers[2], global_operations[0]) <= 16055);
  CHECK(unfailed_nodes(paper_branchers[1], global_operations[2]) <= 37);
}

}  // namespace
}  // namespace Disjunctive::Testing
