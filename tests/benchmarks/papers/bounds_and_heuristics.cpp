#include "bounds_and_heuristics.hh"

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>

#include <algorithm>
#include <functional>
#include <iostream>
#include <stdexcept>

#include "support/public_data.hh"
#include "table.hh"

namespace Disjunctive::Benchmarks {
namespace {

/// One of our functions, and the figure of `published.csv` that it stands beside.
struct Method {
  std::string title;
  std::string figure;
  std::function<Time(const Instance&)> run;
  /// Turns our value into the paper's measure, if that is another.
  std::function<double(const std::string& name, const Instance&, Time)> measure = {};
};

/// The sums of one method's columns, over the instances that the paper has a figure for.
struct Totals {
  double ours = 0;
  double theirs = 0;
  double seconds = 0;
  int count = 0;
};

/// Runs `method` and returns its cells: ours, the paper's, and our time.
std::vector<std::string> run_cells(const std::string& paper, const Method& method,
                                   const std::string& name, const Instance& instance,
                                   Totals& totals) {
  const Stopwatch watch;
  const Time value = method.run(instance);
  const double seconds = watch.seconds();
  const double ours =
      method.measure ? method.measure(name, instance, value) : static_cast<double>(value);
  std::string theirs = "–";
  for (const Published& entry : published(paper, method.figure)) {
    if (entry.instance != name) continue;
    totals = {totals.ours + ours, totals.theirs + entry.value, totals.seconds + seconds,
              totals.count + 1};
    theirs = method.measure ? fixed(entry.value, 1) + "%" : fixed(entry.value, 0);
  }
  const std::string share = method.measure ? " (" + fixed(ours, 1) + "%)" : "";
  return {std::to_string(value) + share, theirs, fixed(seconds, 3)};
}

void compare(const std::string& table_name, const std::string& paper,
             const std::vector<Method>& methods) {
  std::vector<std::string> columns = {"Instance"};
  for (const Method& method : methods) columns.insert(columns.end(), {method.title, "Paper", "s"});
  const Table table(table_name, columns);
  std::vector<Totals> totals(methods.size());
  for (const Published& entry : published(paper, methods.front().figure)) {
    const std::optional<Instance> instance = load(entry.instance);
    if (!instance) continue;
    std::vector<std::string> row = {entry.instance};
    for (std::size_t i = 0; i < methods.size(); ++i) {
      const auto cells = run_cells(paper, methods[i], entry.instance, *instance, totals[i]);
      row.insert(row.end(), cells.begin(), cells.end());
    }
    table.row(row);
  }
  std::vector<std::string> means = {"Mean"};
  for (std::size_t i = 0; i < methods.size(); ++i) {
    const auto [ours, theirs, seconds, count] = totals[i];
    const std::string unit = methods[i].measure ? "%" : "";
    means.insert(means.end(), {fixed(ours / count, 1) + unit, fixed(theirs / count, 1) + unit,
                               fixed(seconds / count, 3)});
  }
  table.row(means);
}

/// The share of the gap between LB₁ and the best known makespan that `bound` closes.
double gap_closed(const std::string& name, const Instance& instance, Time bound) {
  for (const Testing::Row& row : Testing::public_table("best-known.csv")) {
    if (row.at("instance") != name) continue;
    const Time first = delayed_bound(instance);
    return 100 * static_cast<double>(bound - first) /
           static_cast<double>(std::stoll(row.at("upper")) - first);
  }
  throw std::runtime_error("best-known.csv has no row for " + name);
}

Method machines(int count) {
  return {"`machines:" + std::to_string(count) + "`", "gap_closed_percent_" + std::to_string(count),
          [count](const Instance& shop) { return machines_bound(shop, count); }, gap_closed};
}

Method cuts(int pool) {
  return {"`cuts:" + std::to_string(pool) + "`", "cuts_" + std::to_string(pool),
          [pool](const Instance& shop) {
            return cutting_plane_bound(shop, static_cast<CutPool>(pool));
          }};
}

Method heuristic(const std::string& title, const std::string& figure,
                 const std::function<Schedule(const Instance&)>& run) {
  return {title, figure, [run](const Instance& shop) {
            const Schedule schedule = run(shop);
            if (!check(shop, schedule).empty()) throw std::logic_error("a schedule is not valid");
            return schedule.makespan;
          }};
}

}  // namespace

void print_bounds_and_heuristics() {
  compare("preemptive-and-dispatch", "brucker",
          {{"`preemptive`", "preemptive_bound",
            [](const Instance& shop) { return preemptive_bound(shop); }},
           heuristic("`dispatch`", "dispatch_makespan",
                     [](const Instance& shop) { return dispatch_schedule(shop); })});
  compare("machines", "gharbi-labidi", {machines(2), machines(3), machines(4)});
  std::vector<Method> table_1 = {{"`one-machine`", "one_machine_bound",
                                  [](const Instance& shop) { return one_machine_bound(shop); }}};
  if (has_cutting_planes()) {
    table_1.insert(table_1.end(), {cuts(1), cuts(2), cuts(3)});
  } else {
    std::cout << "skipped: the cuts, as this build has no Clp\n";
  }
  compare("cuts", "applegate-cook", table_1);
  compare("bottleneck-and-shuffle", "applegate-cook",
          {heuristic("`bottleneck`", "bottleneck",
                     [](const Instance& shop) { return bottleneck_schedule(shop); }),
           heuristic("`bottleneck:5`", "bottleneck_5",
                     [](const Instance& shop) { return bottleneck_schedule(shop, 5); }),
           heuristic("`shuffle`", "shuffle",
                     [](const Instance& shop) { return shuffle_schedule(shop); })});
}

}  // namespace Disjunctive::Benchmarks
