#include <disjunctive/bounds.hh>

#include <algorithm>

#include "bounds/cuts/separator.hh"
#include "support/catch.hh"
#include "support/published_figures.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

bool skipped() {
  if (!has_cutting_planes()) WARN("skipped: this build has no Clp");
  return !has_cutting_planes();
}

/// The point of the relaxation that stands for a schedule.
std::vector<double> point_of(const Formulation& formulation, const std::vector<Time>& starts,
                             Time makespan) {
  std::vector<double> point(formulation.columns().size());
  for (std::size_t task = 0; task < starts.size(); ++task) {
    point[task] = formulation.scaled(starts[task]);
  }
  point[formulation.makespan_column()] = formulation.scaled(makespan);
  for (const std::vector<int>& tasks : formulation.outline().problem.resources) {
    for (const int a : tasks) {
      for (const int b : tasks) {
        if (a < b) point[formulation.order_column(a, b)] = starts[a] < starts[b] ? 1 : 0;
      }
    }
  }
  return point;
}

/// Every order of the machines, once with all tasks as early as can be and once as late: a cut on
/// starts is tightest at the one, and its reverse form at the other.
std::vector<std::vector<double>> schedule_points(const Formulation& formulation) {
  std::vector<std::vector<double>> points;
  ShopProblem problem = formulation.outline().problem;
  for_each_selection(problem, [&](const std::vector<Time>& starts, Time makespan) {
    points.push_back(point_of(formulation, starts, makespan));
  });
  std::swap(problem.releases, problem.deliveries);
  for (Precedence& arc : problem.precedences) std::swap(arc.before, arc.after);
  for_each_selection(problem, [&](std::vector<Time> starts, Time makespan) {
    for (int task = 0; task < problem.size(); ++task) {
      starts[task] = makespan - starts[task] - problem.durations[task];
    }
    points.push_back(point_of(formulation, starts, makespan));
  });
  return points;
}

/// A point with a makespan so short that it breaks many cuts.
std::vector<double> random_point(const Formulation& formulation, Draw& draw) {
  std::vector<LpColumn> columns = formulation.columns();
  const double makespan = formulation.scaled(formulation.outline().preemptive_bound);
  columns[formulation.makespan_column()].lower = makespan;
  std::vector<double> point;
  for (const LpColumn& column : columns) {
    const bool is_time = std::ssize(point) <= formulation.makespan_column();
    const double upper = column.upper - (is_time ? formulation.upper_bound() - makespan : 0);
    point.push_back(column.lower + (upper - column.lower) * draw.between(0, 8) / 8);
  }
  return point;
}

}  // namespace

TEST_CASE("every cut holds for every schedule") {
  if (skipped()) return;
  const std::vector<Separation> classes = {
      separate_basic,        separate_two_job,  separate_clique, separate_two_job_two_machine,
      separate_disjunctions, separate_triangle, separate_half,   separate_basic_plus_epsilon,
      separate_late_job};
  std::vector<std::size_t> counts(2 * classes.size());
  const Stop never;
  for (int seed = 0; seed < 300; ++seed) {
    Draw draw(seed);
    const Instance instance =
        seed % 4 == 0 ? random_square_instance(draw, 3, 3, 20) : random_instance(draw, 8);
    const Outline outline(instance, "the test");
    Time longest = 1;
    for_each_selection(outline.problem,
                       [&](const auto&, Time makespan) { longest = std::max(longest, makespan); });
    const Formulation formulation(instance, outline, longest, true);
    const auto schedules = schedule_points(formulation);
    const std::vector<double> point = random_point(formulation, draw);
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
      std::vector<Inequality> cuts;
      Separator separator(formulation, point, kind % 2 == 1, cuts, never);
      for (const int machine : outline.machines) {
        classes[kind / 2](separator, separator.tasks_by_start(machine));
      }
      counts[kind] += cuts.size();
      double worst = 0;
      for (const Inequality& cut : cuts) {
        for (const auto& schedule : schedules) worst = std::max(worst, cut.violation(schedule));
      }
      CAPTURE(seed, kind);
      REQUIRE(worst < 1e-12);
    }
  }
  // All were seen in both directions, but for the disjunctions and triangles: their own reverses.
  CAPTURE(counts);
  REQUIRE(std::count(counts.begin(), counts.end(), 0) == 2);
}

TEST_CASE("no pool's bound exceeds brute force's optimum") {
  if (skipped()) return;
  int raised = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const int longest = seed % 4 == 0 ? static_cast<int>(max_time / 12) : 30;
    const Instance instance =
        seed % 2 == 0 ? random_square_instance(draw, 4, 3, longest) : random_instance(draw);
    const std::vector<Time> bounds = {preemptive_bound(instance),
                                      cutting_plane_bound(instance, CutPool::basic),
                                      cutting_plane_bound(instance, CutPool::disjunctive),
                                      cutting_plane_bound(instance, CutPool::all),
                                      brute_force_optimum(to_shop_problem(instance)).value()};
    CAPTURE(bounds);
    REQUIRE(std::is_sorted(bounds.begin(), bounds.end()));
    raised += bounds[3] > bounds[0] ? 1 : 0;
  }
  REQUIRE(raised > 0);
}

TEST_CASE("the certificate is just below the optimum of a linear program") {
  if (skipped()) return;
  LinearProgram program({{0, 10, 1}, {0, 10, 1}});
  program.add({{{{0, 2}, {1, 1}}, 4}, {{{0, 1}, {1, 3}}, 7}});
  REQUIRE(program.solve({}));
  REQUIRE((program.certified_minimum() < 3 && program.certified_minimum() > 3 - 1e-9));
}

TEST_CASE("cuts that are stopped keep the preemptive bound, and a build without Clp says so") {
  const Instance instance = read_instance("ta01");
  if (has_cutting_planes()) {
    REQUIRE(cutting_plane_bound(instance, CutPool::all, Stop::after({})) ==
            preemptive_bound(instance));
  } else {
    REQUIRE_THROWS_WITH(cutting_plane_bound(instance, CutPool::basic), Catch::Contains("Clp"));
  }
}

TEST_CASE("the cuts reach Applegate and Cook's Table I") {
  if (skipped()) return;
  for (const int pool : {1, 2, 3}) {
    for (const PublishedFigure& shop : published_figures("cuts_" + std::to_string(pool))) {
      // The benchmark has the other rows of the larger pools.
      if (pool > 1 && shop.name != "ft10") continue;
      CAPTURE(pool, shop.name);
      REQUIRE(cutting_plane_bound(shop.instance, static_cast<CutPool>(pool)) >= shop.value - 1);
    }
  }
}

TEST_CASE("the rounds end on a shop whose cuts stay below the preemptive bound") {
  const auto file = public_file("jobshop/la20.txt");
  if (skipped() || !file) return;
  REQUIRE(cutting_plane_bound(read_instance(*file), CutPool::all) == 807);
}
