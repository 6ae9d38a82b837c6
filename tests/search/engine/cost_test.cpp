#include "engine/cost_probe.hh"
#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

Time value_of(const Cost& cost, const std::vector<Time>& ends) {
  Time sum = 0;
  Time largest = -max_time;
  for (const auto& [task, due, weight] : cost.terms) {
    if (ends[task] > due) sum += weight * (ends[task] - due);
    largest = std::max(largest, ends[task] - due);
  }
  return cost.kind == Cost::Kind::sum ? sum : largest;
}

Cost probe(const ShopState& root, const Cost& hidden) {
  return probe_cost(root, [&](ShopState state) {
    return state.propagate() ? std::optional(hidden.least_in(state)) : std::nullopt;
  });
}

}  // namespace

TEST_CASE("a limit on the cost lets each task end as late as it can with the others earliest") {
  int narrowed = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopState state(random_general_problem(draw), 20);
    if (!state.propagate()) continue;
    Cost cost{draw.one_in(2) ? Cost::Kind::sum : Cost::Kind::largest};
    std::vector<Time> ends(state.size());
    for (int task = 0; task < state.size(); ++task) {
      if (!state.is_present(task)) continue;
      cost.terms.push_back({task, draw.between(-2, 9), draw.between(1, 4)});
      ends[task] = state.modes_of(task).empty() ? state.earliest_end(task) : max_time;
      for (const int mode : state.modes_of(task)) {
        if (state.presence(mode) == Presence::absent) continue;
        ends[task] = std::min(ends[task], state.earliest_end(mode));
      }
    }
    if (cost.terms.empty()) continue;
    REQUIRE(cost.least_in(state) == value_of(cost, ends));
    const Time limit = value_of(cost, ends) + draw.between(-2, 12);
    ShopState limited = state;
    REQUIRE(cost.limit(limited, limit) == (value_of(cost, ends) <= limit));
    if (value_of(cost, ends) > limit) continue;
    for (const Cost::Term& term : cost.terms) {
      std::vector<Time> late = ends;
      late[term.task] = state.latest_end(term.task);
      while (value_of(cost, late) > limit) --late[term.task];
      REQUIRE(limited.latest_end(term.task) == late[term.task]);
      narrowed += late[term.task] < state.latest_end(term.task) ? 1 : 0;
    }
  }
  CHECK(narrowed > 1000);
}

TEST_CASE("probing recovers the terms of a tardiness, of a lateness, and the makespan") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopState root(to_shop_problem(random_square_instance(draw, 5, 4)), 100'000);
    REQUIRE(root.propagate());
    CHECK(probe(root, {}).kind == Cost::Kind::makespan);
    for (const Cost::Kind kind : {Cost::Kind::sum, Cost::Kind::largest}) {
      Cost hidden{kind};
      for (int last = 3; last < root.size(); last += 4) {
        if (last == 7) continue;  // a job without a due date
        hidden.terms.push_back({last, root.earliest_end(last) + draw.between(0, 99),
                                kind == Cost::Kind::sum ? draw.between(1, 9) : 1});
      }
      const Cost found = probe(root, hidden);
      REQUIRE((found.kind == kind && found.terms.size() == hidden.terms.size()));
      // All due dates of a lateness may be shifted alike.
      const Time shift = kind == Cost::Kind::sum ? 0 : found.terms[0].due - hidden.terms[0].due;
      for (std::size_t place = 0; place < found.terms.size(); ++place) {
        const auto [task, due, weight] = found.terms[place];
        const Cost::Term& wanted = hidden.terms[place];
        REQUIRE((task == wanted.task && due == wanted.due + shift && weight == wanted.weight));
      }
    }
  }
}
