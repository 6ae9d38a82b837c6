#include <disjunctive/one_machine/vector_kernel.hh>

#include "proof/node_model.hh"
#include "proof/pair_ratings.hh"
#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

bool has_open_pair(const ShopState& state) {
  for (const auto& machine : state.problem().resources) {
    for (const int a : machine) {
      for (const int b : machine) {
        if (a < b && !state.precedes(a, b) && !state.precedes(b, a)) return true;
      }
    }
  }
  return false;
}

/// Whether a complete selection lies outside every no-good of `path`.
bool obeys(const Path& path, const ShopProblem& problem, const std::vector<Time>& starts) {
  for (const Step& step : path) {
    const auto [kind, before, after] = step.condition;
    const bool holds = starts[before] + problem.durations[before] <= starts[after];
    if (holds == step.refuted) return !holds;
  }
  return true;
}

}  // namespace

TEST_CASE("on every vector target, the scan gives open pairs until there is none") {
  for (const std::string& target : OneMachine::vector_targets()) {
    OneMachine::use_vector_target(target);
    for (const int jobs : {1, 2, 5, 15, 16, 17, 33, 66}) {
      CAPTURE(target, jobs);
      Draw draw(jobs);
      const int longest = jobs % 2 == 0 ? 99 : 10'000'000;
      const ShopProblem problem = to_shop_problem(random_square_instance(draw, jobs, 2, longest));
      LessonExchange exchange(1);
      ShopState state(problem, max_time);
      const PairRatings ratings(state, 1, exchange, 0);
      bool all_open = state.propagate();
      while (const auto choice = ratings.choose(state, static_cast<float>(draw.between(-2, 3)))) {
        const auto [kind, a, b] = choice->first;
        all_open = all_open && !state.precedes(a, b) && !state.precedes(b, a);
        // Lower numbers first closes no cycle.
        REQUIRE((state.select(std::min(a, b), std::max(a, b)) &&
                 state.start_at_or_before(std::min(a, b), Time{longest} * (std::min(a, b) + 1))));
      }
      REQUIRE(all_open);
      REQUIRE_FALSE(has_open_pair(state));
    }
  }
  OneMachine::use_vector_target(OneMachine::vector_targets().front());
}

TEST_CASE("a path's no-goods remove exactly the selections that they forbid") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = to_shop_problem(random_square_instance(draw, 3, 2));
    const auto any_arc = [&] {
      const auto& machine = problem.resources[draw.between(0, 1)];
      const int first = draw.between(0, 2);
      return Condition::before(machine[first], machine[(first + draw.between(1, 2)) % 3]);
    };
    Path path(draw.between(1, 5));
    for (Step& step : path) step = {any_arc(), draw.one_in(2)};
    for_each_selection(problem, [&](const std::vector<Time>& starts, Time) {
      SearchNode node{ShopState(problem, 10'000), {path}};
      FlatModel model;
      bool alive = node.propagate(model, {});
      for (const auto& machine : problem.resources) {
        for (const int a : machine) {
          for (const int b : machine) {
            if (alive && starts[a] < starts[b])
              alive = node.state.select(a, b) && node.propagate(model, {});
          }
        }
      }
      REQUIRE(alive == obeys(path, problem, starts));
    });
  }
}
