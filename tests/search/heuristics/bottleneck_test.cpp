#include <disjunctive/check.hh>
#include <disjunctive/heuristics.hh>

#include <map>

#include "support/catch.hh"
#include "support/published_figures.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

template <class Heuristic>
void require_mean_near_paper(const std::string& figure, Heuristic heuristic) {
  Time ours = 0;
  Time theirs = 0;
  for (const PublishedFigure& published : published_figures(figure)) {
    const Schedule schedule = heuristic(published);
    REQUIRE(check(published.instance, schedule).empty());
    ours += schedule.makespan;
    theirs += published.value;
  }
  REQUIRE(1000 * ours <= 1015 * theirs);
}

}  // namespace

TEST_CASE("each heuristic gives a valid schedule, no worse than the one that it builds on") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    // Many visits to few machines make the paths that a machine's order could turn into a cycle.
    const Instance instance = random_instance(draw, seed % 2 == 0 ? 12 : 30);
    const Schedule plain = bottleneck_schedule(instance);
    const Schedule retried = bottleneck_schedule(instance, 3);
    const Schedule shuffled = shuffle_schedule(instance, plain);
    REQUIRE((check(instance, plain).empty() && check(instance, retried).empty() &&
             check(instance, shuffled).empty()));
    REQUIRE((retried.makespan <= plain.makespan && shuffled.makespan <= plain.makespan));
  }
}

TEST_CASE("a heuristic that is stopped still gives a valid schedule") {
  const Instance instance = read_instance("ta41");
  for (const int milliseconds : {0, 1, 5, 20}) {
    const auto stop = [&] { return Stop::after(std::chrono::milliseconds(milliseconds)); };
    const Schedule first = bottleneck_schedule(instance, 1000, stop());
    REQUIRE(check(instance, first).empty());
    REQUIRE(check(instance, shuffle_schedule(instance, stop())).empty());
    const Schedule shuffled = shuffle_schedule(instance, first, stop());
    REQUIRE((check(instance, shuffled).empty() && shuffled.makespan <= first.makespan));
  }
}

TEST_CASE("the heuristics take empty shops and refuse bad input") {
  REQUIRE(shuffle_schedule(Instance{}).makespan == 0);
  const Instance two{1, {{{{0, 2}}}, {{{0, 3}}}}};
  REQUIRE(shuffle_schedule(two, Schedule{{{10}, {20}}, 23}).makespan == 5);
  REQUIRE_THROWS_AS(shuffle_schedule(two, Schedule{{{0}, {1}}, 4}), InputError);
  REQUIRE_THROWS_AS(bottleneck_schedule(Instance{1, {{{{0, -1}}}}}), InputError);
  REQUIRE_THROWS_AS(bottleneck_schedule(two, -1), std::invalid_argument);
}

TEST_CASE("the heuristics' mean makespans are within 1.5% of the paper's") {
  std::map<std::string, Schedule> bottle_5;
  require_mean_near_paper(
      "bottleneck", [](const PublishedFigure& shop) { return bottleneck_schedule(shop.instance); });
  require_mean_near_paper("bottleneck_5", [&](const PublishedFigure& shop) {
    return bottle_5[shop.name] = bottleneck_schedule(shop.instance, 5);
  });
  require_mean_near_paper("shuffle", [&](const PublishedFigure& shop) {
    return shuffle_schedule(shop.instance, bottle_5.at(shop.name));
  });
}
