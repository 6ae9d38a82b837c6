#include <disjunctive/one_machine/vector_kernel.hh>

#include <cmath>
#include <numeric>

#include "differential/propagators/checks.hh"
#include "one_machine/adaptive_sort.hh"
#include "support/catch.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

template <class Body>
void on_each_target(Body body) {
  for (const std::string& target : OneMachine::vector_targets()) {
    INFO(target);
    OneMachine::use_vector_target(target);
    body();
  }
  OneMachine::use_vector_target(OneMachine::vector_targets().front());
}

}  // namespace

TEST_CASE("each rule equals its definition over all subsets") {
  Draw draw(1);
  on_each_target([&] {
    for (int i = 0; i < 2000; ++i) REQUIRE_THAT(check_rules(draw, 1 + i % 9), Catch::Equals(""));
  });
}

TEST_CASE("Jackson's schedule and Proposition 6 equal their definitions") {
  Draw draw(2);
  for (int i = 0; i < 3000; ++i) REQUIRE_THAT(check_jackson(draw, 1 + i % 6), Catch::Equals(""));
}

TEST_CASE("all algorithms agree either side of each lane and word boundary") {
  Draw draw(3);
  on_each_target([&] {
    for (const int boundary : {2, 4, 8, 16, 32, 48, 64, 128}) {
      for (int i = 0; i < 3 * std::max(1, 200 / boundary); ++i) {
        REQUIRE_THAT(check_algorithms(draw, boundary - 1 + i % 3), Catch::Equals(""));
      }
    }
  });
}

TEST_CASE("all algorithms agree either side of each crossover") {
  Draw draw(4);
  for (const int boundary : {64, 128, 256, 512, 1024}) {
    for (int i = 0; i < 8; ++i) {
      REQUIRE_THAT(check_algorithms(draw, boundary + i % 2), Catch::Equals(""));
    }
  }
}

TEST_CASE("sorting is linear when little has moved, and n log n at worst") {
  constexpr int size = 20'000;
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  int reads = 0;
  OneMachine::adaptive_sort(order, [&](int task) {
    ++reads;
    return task == 0 ? size : task;
  });
  CHECK(order.back() == 0);
  CHECK(reads < 4 * size);

  reads = 0;
  OneMachine::adaptive_sort(order, [&](int task) {
    ++reads;
    return -task;
  });
  CHECK(std::is_sorted(order.rbegin(), order.rend()));
  CHECK(reads < 8 * size * std::log2(size));
}
