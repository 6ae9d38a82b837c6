// The oracles for real shops, against worked cases and against trying every start time.

#include <disjunctive/check.hh>

#include <algorithm>
#include <map>

#include "support/catch.hh"
#include "support/general_problems.hh"
#include "support/real_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;

namespace {

/// Tasks are numbered job by job. Setups are spelt out for each machine, to spare other resources.
ShopProblem spelt_out(const Instance& shop) {
  ShopProblem problem;
  const std::size_t first_job = shop.machine_count + shop.operator_names.size();
  problem.resources.resize(first_job + shop.jobs.size());
  problem.downtime = shop.downtime;
  std::vector<int> firsts;
  for (const Job& job : shop.jobs) {
    firsts.push_back(problem.size());
    for (std::size_t step = 0; step < job.operations.size(); ++step) {
      const int task = problem.size();
      const OperationDetails details = job.details.empty() ? OperationDetails{} : job.details[step];
      problem.durations.push_back(0);
      problem.families.push_back(details.family);
      problem.releases.push_back(std::max(job.release, details.earliest_start));
      problem.deliveries.push_back(job.delivery);
      problem.deadlines.push_back(job.deadline.value_or(1000) - job.delivery);
      if (step > 0 && !shop.open_shop) {
        problem.precedences.push_back({task - 1, task, details.min_wait});
        if (details.max_wait) problem.max_waits.push_back({task - 1, task, *details.max_wait});
      }
      if (job.operations[step].duration == 0) continue;
      std::vector<Operation> ways = details.alternatives;
      ways.push_back(job.operations[step]);
      for (const auto [machine, length] : ways) problem.modes.push_back({task, machine, length});
      if (const auto held = details.operator_index) {
        problem.resources[shop.machine_count + *held].push_back(task);
      }
      if (shop.open_shop) problem.resources[first_job + firsts.size() - 1].push_back(task);
    }
  }
  for (const auto& [before, after, delay] : shop.precedences) {
    problem.precedences.push_back(
        {firsts[before.job] + before.step, firsts[after.job] + after.step, delay});
  }
  // The first entry for a machine counts, so its own come first.
  std::copy_if(shop.setups.begin(), shop.setups.end(), std::back_inserter(problem.setups),
               [](const Setup& setup) { return setup.resource != Setup::everywhere; });
  for (const auto [from, to, time, resource] : shop.setups) {
    for (int machine = 0; resource == Setup::everywhere && machine < shop.machine_count;) {
      problem.setups.push_back({from, to, time, machine++});
    }
  }
  return problem;
}

using Optima = std::map<Objective, std::optional<Time>>;

Optima optima_by_all_starts(const Instance& shop, Time max_makespan) {
  const ShopProblem problem = spelt_out(shop);
  Optima optima{{Objective::makespan, {}}, {Objective::tardiness, {}}, {Objective::completion, {}}};
  if (has_due_date(shop)) optima[Objective::lateness] = {};
  for_each_assignment(problem, 0, max_makespan, [&](const Assignment& assignment) {
    std::vector<Time> ends = assignment.starts;
    for (std::size_t i = 0; i < problem.modes.size(); ++i) {
      if (assignment.runs[i]) ends[problem.modes[i].task] += problem.modes[i].duration;
    }
    Time tardiness = 0;
    Time completion = 0;
    Time lateness = -max_time;
    int task = 0;
    for (const Job& job : shop.jobs) {
      if (job.operations.empty()) continue;
      Time end = 0;
      for (std::size_t step = 0; step < job.operations.size(); ++step, ++task) {
        const auto latest = job.details.empty() ? std::nullopt : job.details[step].latest_start;
        if (latest && assignment.starts[task] > *latest) return;
        end = std::max(end, ends[task] + job.delivery);
      }
      completion += job.weight * end;
      if (job.due) tardiness += job.weight * std::max<Time>(0, end - *job.due);
      if (job.due) lateness = std::max(lateness, end - *job.due);
    }
    const Time values[] = {assignment.makespan, tardiness, completion, lateness};
    for (auto& [objective, best] : optima) {
      const Time value = values[static_cast<int>(objective)];
      best = std::min(value, best.value_or(value));
    }
  });
  return optima;
}

}  // namespace

TEST_CASE("Trying all orders finds the optima that trying all starts does") {
  int feasible = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Draw draw(seed);
    const Instance shop = random_real_shop(draw, 4);
    const Time limit =
        brute_force_optimum(shop, Objective::makespan).value_or(12) + draw.between(-1, 3);
    if (limit > 16) continue;
    for (const auto& [objective, optimum] : optima_by_all_starts(shop, limit)) {
      REQUIRE(brute_force_optimum(shop, objective, limit) == optimum);
      feasible += objective == Objective::makespan && optimum;
    }
  }
  CHECK(feasible > 800);
}

TEST_CASE("Random real shops are valid, and about a tenth have no schedule") {
  Draw draw(1);
  int infeasible = 0;
  for (int i = 0; i < 1000; ++i) {
    const Instance shop = random_real_shop(draw);
    REQUIRE_NOTHROW(validate(shop));
    const auto optimum = brute_force_optimum(shop, Objective::makespan);
    REQUIRE(optimum.value_or(0) <= max_time);
    infeasible += !optimum;
  }
  CHECK(infeasible == Approx(100).margin(40));
}

TEST_CASE("Setups bind neighbours only, and a resource's own entry wins") {
  ShopProblem problem{.durations = {1, 1, 1},
                      .resources = {{0, 1, 2}},
                      .families = {0, no_family, 1},
                      .setups = {{0, 1, 9}, {0, 1, 5, 0}, {Setup::initial, 1, 2}}};
  CHECK(satisfies(problem, {{-1, 0, 1}, {}, 2}));
  CHECK(satisfies(problem, {{0, 7, 6}, {}, 8}));
  CHECK_FALSE(satisfies(problem, {{0, 7, 5}, {}, 8}));
  CHECK(satisfies(problem, {{3, 4, 2}, {}, 8}));
  CHECK_FALSE(satisfies(problem, {{3, 4, 1}, {}, 8}));
  CHECK(satisfies(problem, {{3, 0, 1}, {}, 8}));
  problem.optional = {1};
  CHECK_FALSE(satisfies(problem, {{-1, 0, 1}, {false}, 2}));
}

TEST_CASE("Nothing passes through an absent task, and it runs no mode") {
  const ShopProblem problem{.durations = {1, 0, 1},
                            .precedences = {{0, 1}, {1, 2}},
                            .resources = {{}, {}},
                            .modes = {{1, 0, 2}, {1, 1, 3}},
                            .optional = {1}};
  CHECK(satisfies(problem, {{1, 99, 0}, {false, false, false}, 2}));
  CHECK(satisfies(problem, {{0, 1, 3}, {true, false, true}, 4}));
  CHECK_FALSE(satisfies(problem, {{0, 1, 3}, {false, true, true}, 4}));
  CHECK_FALSE(satisfies(problem, {{0, 1, 4}, {true, false, false}, 5}));
  CHECK_FALSE(satisfies(problem, {{0, 1, 4}, {true, true, true}, 5}));
  CHECK_FALSE(satisfies(problem, {{0, 1, 4}, {false, false, true}, 5}));
}

TEST_CASE("The assignments visited are those that satisfy the definition") {
  Draw draw(1);
  int hits = 0;
  for (int i = 0; i < 300; ++i) {
    const ShopProblem problem = random_general_problem(draw, 3);
    std::map<std::pair<std::vector<Time>, std::vector<bool>>, Time> visited;
    for_each_assignment(problem, -1, 7, [&](const Assignment& found) {
      if (!visited.emplace(std::pair(found.starts, found.runs), found.makespan).second) FAIL();
    });
    for (int sample = 0; sample < 100; ++sample) {
      Assignment any{.makespan = draw.between(3, 7)};
      for (int task = 0; task < problem.size(); ++task) any.starts.push_back(draw.between(-1, 7));
      any.runs.resize(problem.modes.size() + problem.optional.size());
      std::generate(any.runs.begin(), any.runs.end(), [&] { return draw.one_in(2); });
      const auto found = visited.find({any.starts, any.runs});
      const bool expected = found != visited.end() && found->second <= any.makespan;
      REQUIRE(satisfies(problem, any) == expected);
      hits += expected;
    }
  }
  CHECK(hits > 1000);
}
