#include "improve/general/lineup.hh"

#include <numeric>
#include <optional>
#include <utility>

#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/setups.hh"

using namespace Disjunctive;
using namespace Disjunctive::LocalSearch;
using namespace Disjunctive::Testing;

namespace {

/// The orders and the durations, kept apart from the `Lineup`'s own.
struct Plan {
  std::vector<std::vector<int>> lines;
  std::vector<Time> durations;
};

struct Arc {
  int from;
  int to;
  int gap;
};

struct Paths {
  std::vector<Time> ends;
  std::vector<Time> tails;  ///< from each start to the makespan, without downtime
};

/// By relaxing all arcs until nothing moves. None if there is a cycle.
std::optional<Paths> longest_paths(const ShopProblem& problem, const Plan& plan) {
  const int size = problem.size();
  std::vector<Arc> arcs;
  std::vector<Time> starts(size);
  Paths paths{std::vector<Time>(size), std::vector<Time>(size)};
  for (int task = 0; task < size; ++task) {
    if (!problem.releases.empty()) starts[task] = std::max(0, problem.releases[task]);
    paths.tails[task] = plan.durations[task] + problem.delivery(task);
  }
  for (const auto& [before, after, lag] : problem.precedences) arcs.push_back({before, after, lag});
  const auto family = [&](int task) {
    return problem.families.empty() ? no_family : problem.families[task];
  };
  for (int resource = 0; resource < std::ssize(plan.lines); ++resource) {
    const auto setups = setups_on(problem, resource);
    int last = -1;
    for (const int task : plan.lines[resource]) {
      if (last >= 0) {
        arcs.push_back({last, task, setup_time(setups, resource, family(last), family(task))});
      } else {
        starts[task] = std::max<Time>(
            starts[task], listed_setup_time(setups, resource, Setup::initial, family(task)));
      }
      last = task;
    }
  }
  std::vector<int> depths(size);
  for (bool moved = true; std::exchange(moved, false);) {
    const auto raise = [&](auto& value, auto least) {
      moved = moved || value < least;
      value = std::max(value, least);
    };
    for (const auto& [from, to, gap] : arcs) {
      raise(depths[to], depths[from] + 1);
      if (depths[to] > size) return std::nullopt;
      raise(starts[to], starts[from] + plan.durations[from] + gap);
      raise(paths.tails[from], plan.durations[from] + gap + paths.tails[to]);
    }
    for (const auto& [resource, begin, end] : problem.downtime) {
      for (const int task : plan.lines[resource]) {
        if (starts[task] + plan.durations[task] > begin) raise(starts[task], Time{end});
      }
    }
  }
  for (int task = 0; task < size; ++task) paths.ends[task] = starts[task] + plan.durations[task];
  return paths;
}

ShopProblem draw_problem(Draw& draw) {
  ShopProblem problem = random_general_problem(draw, 10);
  problem.optional.clear();
  problem.max_waits.clear();
  problem.latest_starts.clear();
  std::erase_if(problem.precedences,
                [](const Precedence& arc) { return arc.lag < 0 || arc.before > arc.after; });
  return problem;
}

void require_paths(const Lineup& lineup, const ShopProblem& problem, const Paths& paths) {
  const int size = problem.size();
  REQUIRE(std::vector(lineup.reach(earlier), lineup.reach(earlier) + size) == paths.ends);
  REQUIRE(std::vector(lineup.reach(later), lineup.reach(later) + size) == paths.tails);
  Time makespan = 0;
  Time excess = 0;
  for (int task = 0; task < size; ++task) {
    makespan = std::max(makespan, paths.ends[task] + problem.delivery(task));
    if (!problem.deadlines.empty())
      excess += std::max<Time>(0, paths.ends[task] - problem.deadlines[task]);
  }
  REQUIRE((lineup.cost() == makespan && lineup.excess() == excess));
}

}  // namespace

TEST_CASE("after random moves a lineup has the longest paths, and refuses just the cycles") {
  int made = 0;
  int refused = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const ShopProblem problem = draw_problem(draw);
    const Cost makespan;
    const TaskGraph graph(problem, makespan);
    TaskList list{std::vector<int>(problem.size()), std::vector<int>(problem.size())};
    std::iota(list.order.begin(), list.order.end(), 0);
    Lineup lineup(graph);
    lineup.load(list);
    Plan plan{problem.resources, {problem.durations.begin(), problem.durations.end()}};
    for (int task = 0; task < problem.size(); ++task) {
      const auto mode = std::ranges::find(problem.modes, task, &Mode::task);
      if (mode == problem.modes.end()) continue;
      plan.lines[mode->resource].push_back(task);
      plan.durations[task] = mode->duration;
    }
    for (std::vector<int>& line : plan.lines) std::ranges::sort(line);

    for (int step = 0; step < 30; ++step) {
      if (step == 0 || draw.one_in(2)) {
        lineup.update(earlier);
        lineup.update(later);
        require_paths(lineup, problem, longest_paths(problem, plan).value());
      }
      Insertion move =
          lineup.place_of(draw.between(0, problem.size() - 1), draw.between(0, lineup.uses() - 1));
      const int from = lineup.resource(move.task, move.use);
      if (from < 0) continue;
      const auto options = graph.options[move.task];
      if (move.use == 0) move.option = draw.between(0, static_cast<int>(options.size()) - 1);
      Plan moved = plan;
      std::erase(moved.lines[from], move.task);
      std::vector<int>& line = moved.lines[move.use == 0 ? options[move.option].resource : from];
      move.position = draw.between(0, static_cast<int>(line.size()));
      line.insert(line.begin() + move.position, move.task);
      moved.durations[move.task] = options[move.option].duration;
      const bool acyclic = longest_paths(problem, moved).has_value();
      REQUIRE(lineup.apply(move) == acyclic);
      if (acyclic) plan = moved;
      ++(acyclic ? made : refused);
    }
  }
  CHECK((made > 2000 && refused > 500));
}
