#include <cmath>

#include "branchers/failure/rated_splits.hh"
#include "support/catch.hh"

using namespace Disjunctive;

namespace {

const std::vector<int> durations = {10, 10, 10};

}  // namespace

TEST_CASE("the split that failed comes first, with its failing side, while it is open") {
  std::vector<std::int32_t> bounds = {0, -100, 0, -100, 0, -100};
  const Windows windows{bounds, durations};
  RatedSplits splits;
  splits.fit(windows);
  const Split dull = *splits.best(windows);
  splits.rate(dull, false, 0, 0.0F);
  splits.rate(dull, true, 0, 0.0F);
  const Split sharp = *splits.best(windows);
  REQUIRE(sharp.rated != dull.rated);
  splits.rate(sharp, true, 0, std::nullopt);
  splits.fit(windows);
  const Split chosen = *splits.best(windows);
  REQUIRE((chosen.task == sharp.task && chosen.time == sharp.time && chosen.late_first));
  bounds[2 * sharp.task] = sharp.time;
  const Split next = *splits.best(windows);
  REQUIRE((next.task != chosen.task || next.time > chosen.time));
}

TEST_CASE("an overlap is split, and without one the earliest task is started") {
  const ShopProblem problem{durations, {}, {{0, 1, 2}}};
  std::vector<std::int32_t> bounds = {0, -10, 10, -24, 15, -45};
  const Windows windows{bounds, durations};
  REQUIRE(split_overlap(windows, problem)->task == 2);
  REQUIRE(split_overlap(windows, problem)->time == 25);
  bounds[4] = 20;
  REQUIRE_FALSE(split_overlap(windows, problem));
  REQUIRE(split_earliest(windows)->task == 1);
  REQUIRE(split_earliest(windows)->time == 11);
}

TEST_CASE("the widest windows have a finite size and few splits") {
  const auto limit = static_cast<std::int32_t>(max_time);
  const std::vector<std::int32_t> bounds(6, -limit);
  const Windows windows{bounds, durations};
  REQUIRE(log_size(windows) == Approx(3 * 31).margin(0.5));
  RatedSplits splits;
  splits.fit(windows);
  REQUIRE(splits.best(windows)->time > -limit);
}
