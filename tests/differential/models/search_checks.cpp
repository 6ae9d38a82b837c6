#include <disjunctive/shop_search.hh>

#include <memory>

#include "checks.hh"
#include "model_space.hh"

namespace Disjunctive::Testing {
namespace {

/// Stops the engine at ever longer intervals, wherever it is.
struct Interruptions : Gecode::Search::Stop {
  long calls = 0;
  long next = 2;

  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override {
    if (++calls < next) return false;
    next += 2 + next / 4;
    return true;
  }
};

std::string check_search(const SmallModel& model, std::optional<int> optimum, Draw& draw) {
  const auto root = std::make_unique<ModelSpace>(model);
  if (draw.one_in(8)) root->branch_plainly(draw);
  Interruptions interruptions;
  Gecode::Search::Options options;
  options.threads = draw.one_in(2) ? 1 : draw.between(2, 4);
  if (draw.one_in(3)) options.stop = &interruptions;
  ShopEngine engine(
      root.get(),
      {[](Gecode::Space& space) { return static_cast<ModelSpace&>(space).shop; },
       [](Gecode::Space& space) { return static_cast<ModelSpace&>(space).cost; }, model.maximise},
      options, draw.between(1, 999));
  const auto is_better = [&](int one, int other) {
    return model.maximise ? one > other : one < other;
  };
  std::optional<int> best;
  while (true) {
    const std::unique_ptr<ModelSpace> found(static_cast<ModelSpace*>(engine.next()));
    if (optimum && is_better(*optimum, engine.bound())) return "the bound passes the optimum";
    if (!found && !engine.stopped()) break;
    if (!found) continue;
    const int cost = found->cost.val();
    if (!satisfies(model, found->values())) return "a false solution";
    if (cost_of(model, found->values(), found->extra_values()) != cost) return "a false cost";
    if (best && !is_better(cost, *best)) return "a solution that is no better";
    best = cost;
  }
  if (best != optimum) return best ? "not the optimum" : "no solution, though there is one";
  return !best || engine.bound() == best ? "" : "a proof that leaves a gap";
}

}  // namespace

std::string check_search_by_brute_force(Draw& draw, int tasks) {
  const SmallModel model = random_costed_model(draw, tasks);
  return check_search(model, brute_force_optimum(model), draw);
}

std::string check_search_by_gecode(Draw& draw, int tasks) {
  const SmallModel model = random_costed_model(draw, tasks);
  const auto root = std::make_unique<ModelSpace>(model);
  root->branch_plainly(draw);
  Gecode::Search::NodeStop stop(10'000);
  Gecode::Search::Options options;
  options.stop = &stop;
  Gecode::BAB<ModelSpace> engine(root.get(), options);
  std::optional<int> optimum;
  while (const std::unique_ptr<ModelSpace> found{engine.next()}) optimum = found->cost.val();
  if (engine.stopped() || engine.statistics().node == 0) return check_search_by_gecode(draw, tasks);
  return check_search(model, optimum, draw);
}

}  // namespace Disjunctive::Testing
