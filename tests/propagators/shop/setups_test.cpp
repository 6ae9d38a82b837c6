// The tables behind the setup rules, and `unary`'s form with setups.

#include <disjunctive/unary.hh>

#include <algorithm>

#include "shop/setup_gaps.hh"
#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/setups.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// `from` may be `SetupTimes::nothing`.
int setup_between(const ShopProblem& problem, const std::vector<Setup>& setups, int resource,
                  int from, int to) {
  if (setups.empty()) return 0;
  return from < 0 ? listed_setup_time(setups, resource, Setup::initial, problem.families[to])
                  : setup_time(setups, resource, problem.families[from], problem.families[to]);
}

bool has_listed_times(const ShopProblem& problem) {
  const SetupTimes times(problem);
  for (int resource = 0; resource < std::ssize(problem.resources); ++resource) {
    std::vector<Setup> setups = setups_on(problem, resource);
    std::erase_if(setups, [](const auto& setup) { return setup.to >= 100; });
    for (int from = SetupTimes::nothing; from < problem.size(); ++from) {
      for (int to = 0; to < problem.size(); ++to) {
        const int time = setup_between(problem, setups, resource, from, to);
        if (times.between(resource, from, to) != time) return false;
        if (time > 0 && !times.on(resource)) return false;
      }
    }
  }
  return true;
}

SetupGaps gaps_of(const ShopProblem& problem) {
  std::vector<SetupGaps::Member> members;
  members.reserve(problem.size());
  for (int task = 0; task < problem.size(); ++task) {
    members.push_back({task, problem.families[task], problem.durations[task]});
  }
  return {SetupTimes(problem), 0, members, 0};
}

/// The least time between two tasks, over all sequences of tasks between them.
int shortest_gap(const ShopProblem& problem, int from, int to, unsigned used = 0) {
  int least = setup_between(problem, problem.setups, 0, from, to);
  for (int via = 0; via < problem.size(); ++via) {
    if ((used >> via & 1) != 0) continue;
    least = std::min(least, setup_between(problem, problem.setups, 0, from, via) +
                                problem.durations[via] +
                                shortest_gap(problem, via, to, used | 1U << via));
  }
  return least;
}

struct Plain : Gecode::Space {
  Plain() = default;
  Plain(Plain& other) = default;
  Space* copy() override { return new Plain(*this); }
};

}  // namespace

TEST_CASE("setup times are those listed, in a dense table and in a sparse one") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopProblem problem = random_general_problem(draw, 6);
    REQUIRE(has_listed_times(problem));
    if (problem.setups.empty() || !draw.one_in(4)) continue;
    // So many families, though no task has them, leave no room for a dense table.
    for (int family = 100; family < 2200; family += 2)
      problem.setups.push_back({family, family + 1});
    REQUIRE(has_listed_times(problem));
  }
}

TEST_CASE("gaps and openings are shortest paths, and a padding is the least gap to another task") {
  int inexact = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    ShopProblem problem{.resources = {{}}};
    for (int count = draw.between(2, 4); count > 0; --count) {
      problem.durations.push_back(draw.between(1, 3));
      problem.families.push_back(draw.between(no_family, 3));
    }
    add_random_setups(draw, 0, 4, 9, problem.setups);
    const SetupGaps gaps = gaps_of(problem);
    bool exact = true;
    for (int task = 0; task < problem.size(); ++task) {
      const int kind = gaps.kind_of[task];
      const int opening = shortest_gap(problem, SetupTimes::nothing, task);
      REQUIRE(gaps.openings[kind] == opening);
      exact = exact && opening == setup_between(problem, problem.setups, 0, -1, task);
      int padding = 99;
      for (int next = 0; next < problem.size(); ++next) {
        const int gap = shortest_gap(problem, task, next);
        REQUIRE(gaps.gaps[0][kind * gaps.kinds + gaps.kind_of[next]] == gap);
        REQUIRE(gaps.gaps[1][gaps.kind_of[next] * gaps.kinds + kind] == gap);
        exact = exact && gap == setup_between(problem, problem.setups, 0, task, next);
        if (next != task) padding = std::min(padding, gap);
      }
      REQUIRE(gaps.paddings[kind] == (gaps.kinds > 1 ? padding : 0));
    }
    REQUIRE(gaps.exact == exact);
    inexact += exact ? 0 : 1;
  }
  REQUIRE((inexact > 40 && inexact < 160));
}

TEST_CASE("with too many families for shortest paths, no gap exceeds a detour") {
  constexpr int count = 210;
  ShopProblem problem{.durations = std::vector(count, 2), .resources = {{}}};
  for (int from = 0; from < count; ++from) {
    problem.families.push_back(from);
    for (int to = 0; to < count; ++to)
      problem.setups.push_back({from, to, to == from + 1 ? 1 : 50});
  }
  const SetupGaps gaps = gaps_of(problem);
  CHECK_FALSE(gaps.exact);
  CHECK(gaps.gaps[0][1] == 1);
  CHECK(gaps.gaps[0][2] == 1 + 2 + 1);
  CHECK(gaps.gaps[0][3] <= 1 + 2 + 1 + 2 + 1);
}

TEST_CASE("unary with setups throws Gecode's exceptions") {
  using namespace Gecode;
  Plain home;
  const IntVarArgs starts(home, 2, 0, 9);
  const BoolVarArgs present(home, 2, 0, 1);
  const auto both_throw = [&]<class Exception>(const Exception&, const IntVarArgs& start,
                                               const IntArgs& duration, const UnarySetups& setups) {
    CHECK_THROWS_AS(Disjunctive::unary(home, start, duration, setups), Exception);
    CHECK_THROWS_AS(Disjunctive::unary(home, start, duration, present, setups), Exception);
  };
  const UnarySetups fine{{0, 1}, {0, 1, 2, 0}};
  const Int::ArgumentSizeMismatch size("");
  const Int::OutOfLimits limits("");
  both_throw(Int::ArgumentSame(""), {starts[0], starts[0]}, {1, 1}, fine);
  both_throw(size, starts, {1, 1, 1}, fine);
  both_throw(size, starts, {1, 1}, {{0, 1, 1}, fine.times});
  both_throw(size, starts, {1, 1}, {fine.family, {0, 1, 2}});
  both_throw(size, starts, {1, 1}, {fine.family, fine.times, {1, 1, 1}});
  both_throw(limits, starts, {1, 0}, fine);
  both_throw(limits, starts, {1, Int::Limits::max}, fine);
  both_throw(limits, starts, {1, 1}, {{0, 2}, fine.times});
  both_throw(limits, starts, {1, 1}, {{0, -1}, fine.times});
  both_throw(limits, starts, {1, 1}, {fine.family, {0, -1, 2, 0}});
  both_throw(limits, starts, {1, 1}, {fine.family, fine.times, {1, -1}});
  CHECK_THROWS_AS(Disjunctive::unary(home, starts, {1, 1}, BoolVarArgs(home, 3, 0, 1), fine),
                  Int::ArgumentSizeMismatch);
  CHECK(PropagatorGroup::all.size(home) == 0);
}

TEST_CASE("unary with setups holds across all of Gecode's integers") {
  constexpr int highest = Gecode::Int::Limits::max;
  Plain home;
  const Gecode::IntVarArgs starts(home, 2, -highest, highest - 1);
  Disjunctive::unary(home, starts, {1, 1}, UnarySetups{{0, 1}, {0, highest, highest, 0}});
  rel(home, starts[0], Gecode::IRT_EQ, -2);
  REQUIRE(home.status() != Gecode::SS_FAILED);
  CHECK(starts[1].val() == highest - 1);
}
