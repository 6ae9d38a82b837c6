// Neighbourhood search by restarts, a disabled shop, and features that a brancher does not take.

#include <disjunctive/job_shop.hh>

#include <algorithm>

#include "model.hh"
#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

/// Gecode's usual large neighbourhood search. Only every fourth run is on the whole shop.
class Relaxing : public JobShop {
 public:
  explicit Relaxing(const Instance& instance) : JobShop(instance) {}
  Relaxing(Relaxing& other) : JobShop(other), random_(other.random_), runs_(other.runs_) {}
  Space* copy() override { return new Relaxing(*this); }
  bool slave(const Gecode::MetaInfo& info) override {
    if (info.last() == nullptr || ++*runs_ % 4 == 0) return true;
    Gecode::relax(*this, starts(), static_cast<const Relaxing*>(info.last())->starts(), random_,
                  0.9);
    return false;
  }

 private:
  Gecode::Rnd random_{1};
  /// Gecode 6.2 does not count a restart after a neighbourhood that was searched to its end.
  std::shared_ptr<int> runs_ = std::make_shared<int>(0);
};

struct Ending {
  int makespan = 0;
  bool has_no_goods = false;
};

template <class Space>
Ending search_with_restarts(const Instance& instance, void (*post)(Gecode::Home, const Shop&)) {
  const auto root = std::make_unique<Space>(instance);
  post(*root, root->shop());
  Gecode::Search::Options options;
  use_failure_directed_restarts(options);
  delete std::exchange(options.cutoff, Gecode::Search::Cutoff::geometric(1, 1.1));
  Gecode::RBS<Space, Gecode::BAB> engine(root.get(), options);
  int best = 0;
  while (const std::unique_ptr<Space> found{engine.next()}) best = found->makespan().val();
  return {best, engine.statistics().nogood > 0};
}

}  // namespace

TEST_CASE("no-goods from a neighbourhood do not reach the root, and those from a whole run do") {
  int with_no_goods = 0;
  for (int seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance instance = random_square_instance(draw, 7, 7);
    const int optimum = search_with_restarts<JobShop>(instance, branch_block).makespan;
    const Ending ending = search_with_restarts<Relaxing>(instance, branch_failure_directed);
    CHECK(ending.makespan == optimum);
    CHECK(search_with_restarts<Relaxing>(instance, branch_edge_finder).makespan == optimum);
    with_no_goods += ending.has_no_goods ? 1 : 0;
  }
  CHECK(with_no_goods > 10);
}

TEST_CASE("with the shop's group disabled, each brancher finishes with every assignment") {
  for (const Posting& brancher : all_branchers) {
    for (const Posting& operation : std::span(global_operations).first(5)) {
      CAPTURE(brancher.name, operation.name);
      Model model({{{2, 1, 1}, {}, {{0, 1, 2}}}, 0, 4});
      REQUIRE(model.status() != Gecode::SS_FAILED);
      Gecode::PropagatorGroup::all.disable(model);
      std::size_t assignments = 1;
      for (const Gecode::IntVar& variable : model.variables) assignments *= variable.size();
      operation.post(model);
      brancher.post(model);
      Gecode::Search::NodeStop stop(1000);
      Gecode::Search::Options options;
      options.stop = &stop;
      Gecode::DFS<Model> engine(&model, options);
      CHECK(solutions_of(engine).size() == assignments);
      CHECK_FALSE(engine.stopped());
    }
  }
}

TEST_CASE("the papers' branchers refuse each feature of a general shop by name") {
  const std::pair<const char*, ShopProblem> cases[] = {
      {"choices of resource", {.durations = {1}, .resources = {{}}, .modes = {{0, 0, 1}}}},
      {"optional tasks", {.durations = {1}, .optional = {0}}},
      {"setup times",
       {.durations = {1}, .resources = {{0}}, .families = {0}, .setups = {{0, 0, 1}}}},
      {"downtime", {.durations = {1}, .resources = {{0}}, .downtime = {{0, 1, 2}}}}};
  for (const auto& [feature, problem] : cases) {
    for (const Posting& brancher : paper_branchers) {
      Model model({problem, 0, 9});
      CHECK_THROWS_WITH(brancher.post(model), Catch::Contains(feature));
    }
  }
}

TEST_CASE("they keep maximum waits, deadlines and latest starts") {
  int compared = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Draw draw(seed);
    const ShopProblem problem = random_general_problem(draw);
    if (problem.is_general()) continue;
    std::vector<ShopValues> expected;
    for_each_assignment(problem, 0, 6, [&](const Assignment& found) {
      for (auto makespan = static_cast<int>(found.makespan); makespan <= 6; ++makespan) {
        expected.emplace_back(found.starts.begin(), found.starts.end()).push_back(makespan);
      }
    });
    compared += expected.empty() ? 0 : 1;
    for (const Posting& brancher : paper_branchers) {
      CAPTURE(seed, brancher.name);
      Model model({problem, 0, 6});
      brancher.post(model);
      Gecode::DFS<Model> engine(&model);
      std::vector<ShopValues> found = solutions_of(engine);
      std::ranges::sort(found);
      REQUIRE(found == expected);
    }
  }
  CHECK(compared > 30);
}

}  // namespace Disjunctive::Testing
