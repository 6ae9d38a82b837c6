#include <disjunctive/list_schedule.hh>

#include <algorithm>

#include "improve/improver.hh"
#include "improve/neighbourhoods/window.hh"
#include "improve/tabu/block_moves.hh"
#include "improve/tabu/relinking.hh"
#include "improve/tabu/starting_points.hh"
#include "shops.hh"
#include "support/catch.hh"

using namespace Disjunctive;
using namespace Disjunctive::LocalSearch;
using namespace Disjunctive::Testing;

namespace {

/// The problem with the machine orders as precedences.
ShopProblem with_orders(ShopProblem problem, const Sequencing& sequencing) {
  for (const auto& tasks : problem.resources) {
    for (const int task : tasks) {
      const int next = sequencing.neighbours(later)[task].machine;
      if (next != sequencing.none()) problem.precedences.push_back({task, next, 0});
    }
  }
  return problem;
}

/// Compares with longest paths computed afresh, which throws for a cycle.
bool is_up_to_date(const ShopProblem& problem, const Sequencing& sequencing) {
  const HeadsAndTails expected = heads_and_tails(with_orders(problem, sequencing));
  for (int task = 0; task < problem.size(); ++task) {
    const int duration = problem.durations[task];
    if (sequencing.reach(earlier)[task] != expected.heads[task] + duration) return false;
    if (sequencing.reach(later)[task] != expected.tails[task] + duration) return false;
  }
  return sequencing.makespan() == makespan_of(problem, expected.heads);
}

/// Balas and Vazacopoulos's definition: new heads and tails for the shifted tasks only.
Time estimate_of(const Sequencing& sequencing, const Move& move) {
  const Neighbours* const ahead = sequencing.neighbours(move.side);
  const Neighbours* const behind = sequencing.neighbours(opposite(move.side));
  const Time* const to_come = sequencing.reach(move.side);
  const Time* const gone = sequencing.reach(opposite(move.side));
  std::vector<int> line;
  for (int task = move.task; task != move.past;) line.push_back(task = ahead[task].machine);
  line.push_back(move.task);
  Time end = gone[behind[move.task].machine];
  Time longest = 0;
  for (const int task : line) {
    end = std::max(end, gone[behind[task].job]) + sequencing.graph().durations[task];
    longest = std::max(longest, end + to_come[ahead[task].job]);
  }
  return std::max(longest, end + to_come[ahead[move.past].machine]);
}

Ranks ranks_in(const ShopProblem& problem, const Sequencing& sequencing) {
  std::vector<Time> starts;
  sequencing.copy_starts(starts);
  return ranks_of(problem, starts);
}

}  // namespace

TEST_CASE("moves close no cycle, have the defined estimates, and keep heads and tails exact") {
  int moves_made = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Draw draw(seed);
    const ShopProblem problem = to_shop_problem(tangled_instance(draw, 8, 7));
    Random random(seed);
    Sequencing sequencing(problem);
    sequencing.load(StartingPoints(problem).by_progress());
    BlockMoves neighbourhood(sequencing);
    bool exact = is_up_to_date(problem, sequencing);
    for (int step = 0; step < 40 && exact; ++step, ++moves_made) {
      neighbourhood.collect(random);
      const auto moves = neighbourhood.moves();
      if (moves.empty()) break;
      for (std::size_t move = 0; move < moves.size(); ++move) {
        exact = exact && neighbourhood.estimates()[move] == estimate_of(sequencing, moves[move]);
      }
      sequencing.apply(moves[random.below(static_cast<int>(moves.size()))]);
      sequencing.update();
      exact = exact && is_up_to_date(problem, sequencing);
    }
    CAPTURE(seed);
    REQUIRE(exact);
  }
  CHECK(moves_made > 5000);
}

TEST_CASE("a path leads through valid schedules to its target") {
  for (int seed = 0; seed < 200; ++seed) {
    Draw draw(seed);
    const ShopProblem problem = to_shop_problem(tangled_instance(draw, 8, 7));
    Random random(seed);
    const StartingPoints points(problem);
    const Ranks target = ranks_of(problem, points.at_random(random));
    Sequencing sequencing(problem);
    Relinking path(sequencing, random);
    path.start(ranks_of(problem, points.by_slope(random)), target, 1);
    bool exact = true;
    while (!path.over() && exact) {
      path.step();
      sequencing.update();
      exact = is_up_to_date(problem, sequencing);
    }
    CAPTURE(seed);
    REQUIRE((exact && ranks_in(problem, sequencing) == target));
  }
}

TEST_CASE("any schedule of a window fits back in, and its makespan is the path through it") {
  for (int seed = 0; seed < 1000; ++seed) {
    Draw draw(seed);
    const ShopProblem problem = to_shop_problem(tangled_instance(draw, 8, 7));
    Random random(seed);
    Ranks ranks = ranks_of(problem, first_schedule(problem));
    Sequencing sequencing(problem);
    sequencing.load(ranks);
    const Window window = cut_window(problem, sequencing, draw.between(1, 40), random);
    const std::vector<Time> starts = StartingPoints(window.problem).at_random(random);
    paste_window(window, starts, ranks);
    sequencing.load(ranks);
    Time through = 0;
    for (const int task : window.tasks) {
      through = std::max(through, sequencing.reach(earlier)[task] + sequencing.reach(later)[task] -
                                      problem.durations[task]);
    }
    CAPTURE(seed);
    REQUIRE(is_up_to_date(problem, sequencing));
    REQUIRE(through == makespan_of(window.problem, starts));
  }
}
