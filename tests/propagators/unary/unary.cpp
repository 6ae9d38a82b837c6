#include <disjunctive/unary.hh>

#include "differential/propagators/checks.hh"
#include "support/catch.hh"

using namespace Gecode;
using Disjunctive::UnaryOptions;
using Disjunctive::Testing::Draw;

namespace {

struct Plain : Space {
  Plain() = default;
  Plain(Plain& other) = default;
  Space* copy() override { return new Plain(*this); }

  IntVar var(int min, int max) { return {*this, min, max}; }
  bool alive() { return status() != SS_FAILED; }
  unsigned propagators() { return PropagatorGroup::all.size(*this); }
};

}  // namespace

TEST_CASE("each signature has the solutions of the definition, as Gecode's has") {
  Draw draw(1);
  for (int i = 0; i < 4000; ++i) REQUIRE_THAT(check_solutions(draw, 1 + i % 4), Catch::Equals(""));
}

TEST_CASE("bounds are never looser than Gecode's, either side of each change of algorithm") {
  Draw draw(2);
  for (const int size : {3, 5, 8, 9, 16, 17, 32, 33, 64, 65, 129, 257}) {
    for (int i = 0; i < std::max(4, 600 / size); ++i) {
      REQUIRE_THAT(check_dive(draw, size), Catch::Equals(""));
    }
  }
}

TEST_CASE("bad arguments throw Gecode's exceptions") {
  Plain home;
  const IntVar a = home.var(0, 9), b = home.var(0, 9), late = home.var(0, Int::Limits::max);
  const BoolVarArgs two(home, 2, 0, 1), three(home, 3, 0, 1);
  const IntVarArgs pair{a, b}, twice{a, a}, single{a}, overflowing{a, late};
  const IntArgs lengths{2, 3}, negative{2, -1};
  const TaskTypeArgs fixed{TT_FIXP, TT_FIXP}, mixed{TT_FIXS, TT_FIXP};
  const auto both_throw = [&]<class Exception>(const Exception&, const auto&... arguments) {
    CHECK_THROWS_AS(Gecode::unary(home, arguments...), Exception);
    CHECK_THROWS_AS(Disjunctive::unary(home, arguments...), Exception);
  };
  const Int::ArgumentSame same("");
  both_throw(same, twice, lengths);
  both_throw(same, twice, lengths, three);
  both_throw(same, fixed, twice, lengths);
  both_throw(same, twice, IntVarArgs(home, 2, 1, 1), pair);

  const Int::ArgumentSizeMismatch size("");
  both_throw(size, single, lengths);
  both_throw(size, pair, lengths, three);
  both_throw(size, mixed, single, lengths);
  both_throw(size, mixed, pair, lengths, three);
  both_throw(size, pair, pair, single);
  both_throw(size, pair, pair, pair, three);
  CHECK_THROWS_AS(Disjunctive::unary(home, pair, lengths, UnaryOptions{.order = two}),
                  Int::ArgumentSizeMismatch);

  const Int::OutOfLimits limits("");
  both_throw(limits, pair, negative);
  both_throw(limits, overflowing, lengths, two);
  both_throw(limits, mixed, pair, negative);
  both_throw(limits, mixed, overflowing, lengths, two);
  CHECK(home.propagators() == 0);
}

TEST_CASE("windows may span all of Gecode's integers") {
  constexpr int max = Int::Limits::max;
  const auto algorithm = static_cast<Disjunctive::Algorithm>(GENERATE(0, 1, 2, 3));
  Plain home;
  const IntVarArgs start{home.var(-max, -1), home.var(-max, 0)};
  Disjunctive::unary(home, start, IntArgs{max, max}, UnaryOptions{.algorithm = algorithm});
  REQUIRE(home.alive());
  CHECK(start[0].max() == -max);
  CHECK(start[1].min() == 0);
}

TEST_CASE("only an explicit IPL_BASIC flag cuts holes") {
  const IntPropLevel level = GENERATE(IPL_DEF, IPL_ADVANCED, IPL_BASIC, IPL_BASIC_ADVANCED);
  Plain home;
  const IntVarArgs start{home.var(5, 6), home.var(0, 20)};
  Disjunctive::unary(home, start, IntArgs{4, 2}, level);
  REQUIRE(home.alive());
  CHECK(start[1].size() == ((level & IPL_BASIC) != 0 ? 21 - 4 : 21));  // 5 to 8
}

TEST_CASE("time-tabling excludes an optional task whose sure part meets another's") {
  // The first task surely runs from 10 to 12, although its least start and duration add up to 2.
  // The third keeps not-first from showing the same.
  Plain home;
  const IntVarArgs start{home.var(0, 10), home.var(0, 11), home.var(-9, 40)};
  const IntVarArgs duration{home.var(2, 12), home.var(1, 12), home.var(10, 10)};
  const IntVarArgs end{home.var(12, 22), home.var(12, 23), home.var(1, 50)};
  const BoolVar always(home, 1, 1), maybe(home, 0, 1);
  Disjunctive::unary(home, start, duration, end, BoolVarArgs{always, maybe, always}, IPL_BASIC);
  REQUIRE(home.alive());
  CHECK(maybe.zero());
}

TEST_CASE("unit durations with IPL_DOM are a domain-consistent distinct") {
  Plain home;
  const IntVarArgs start{IntVar(home, IntSet{0, 2}), IntVar(home, IntSet{0, 2}), home.var(0, 2)};
  Disjunctive::unary(home, start, IntArgs{1, 1, 1}, IPL_DOM);
  REQUIRE(home.alive());
  CHECK(start[2].size() == 1);
}

TEST_CASE("order variables are read and fixed") {
  Plain home;
  const IntVarArgs start(home, 3, 0, 20);
  const BoolVarArgs order(home, 3, 0, 1);
  Disjunctive::unary(home, start, IntArgs{5, 6, 7}, UnaryOptions{.order = order});
  rel(home, order[1], IRT_EQ, 1);
  rel(home, order[2], IRT_EQ, 1);
  REQUIRE(home.alive());
  CHECK(start[2].min() == 5 + 6);
  CHECK(order[0].none());

  rel(home, start[1], IRT_LQ, 4);
  REQUIRE(home.alive());
  CHECK(order[0].zero());
}

TEST_CASE("a task of zero duration may not lie inside another, whatever the rules") {
  // The third task is dropped while still unassigned, which leaves only assigned ones.
  Plain home;
  const IntVarArgs start{home.var(0, 0), home.var(1, 1), home.var(10, 20)};
  Disjunctive::unary(home, start, IntArgs{2, 0, 1}, UnaryOptions{{false, false, false}});
  CHECK_FALSE(home.alive());
}

TEST_CASE("a task of negative length conflicts only with one that holds both its ends") {
  const auto allowed = [](int start, int end) {
    Plain home;
    const IntVarArgs flexible{home.var(0, 0), home.var(end, end)};
    Disjunctive::unary(home, TaskTypeArgs{TT_FIXP, TT_FIXS}, flexible, IntArgs{10, start});
    return home.alive();
  };
  CHECK_FALSE(allowed(6, 4));
  CHECK(allowed(6, 0));
  CHECK(allowed(10, 4));
}

TEST_CASE("tasks that can no longer meet are dropped, and then the propagator") {
  Plain home;
  const IntVarArgs start{home.var(0, 5), home.var(0, 5), home.var(20, 30)};
  Disjunctive::unary(home, start, IntArgs{2, 2, 2});
  REQUIRE(home.alive());
  CHECK(start[2].degree() == 0);
  CHECK(home.propagators() == 1);

  rel(home, start[0], IRT_EQ, 0);
  REQUIRE(home.alive());
  CHECK_FALSE(start[1].assigned());
  CHECK(home.propagators() == 0);
}
