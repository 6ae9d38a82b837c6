#include "methods.hh"

#include <disjunctive/bounds.hh>
#include <disjunctive/check.hh>
#include <disjunctive/dispatch.hh>
#include <disjunctive/heuristics.hh>
#include <disjunctive/local_search.hh>
#include <disjunctive/shaving.hh>

#include <cmath>
#include <iomanip>
#include <sstream>

namespace Jobshop {
namespace {

using namespace Disjunctive;

/// The K of "name:K", or zero.
int parameter_of(const std::string& name) {
  const std::size_t colon = name.find(':');
  return colon == name.npos ? 0 : std::stoi(name.substr(colon + 1));
}

Time compute_bound(const Run& run) {
  const std::string name = run.settings.given.text("bound");
  if (name == "one-machine") return one_machine_bound(run.instance, run.stop);
  if (name == "delayed") return delayed_bound(run.instance, run.stop);
  if (name == "local") return local_bound(run.instance, run.stop);
  if (name == "shaving") return shaving_bound(run.instance, run.stop);
  if (name.starts_with("machines")) {
    return machines_bound(run.instance, parameter_of(name), run.settings.threads, run.stop);
  }
  if (name.starts_with("cuts")) {
    return cutting_plane_bound(run.instance, static_cast<CutPool>(parameter_of(name)), run.stop);
  }
  return preemptive_bound(run.instance);
}

Schedule compute_schedule(const Run& run) {
  const std::string name = run.settings.given.text("heuristic");
  if (name == "dispatch") return dispatch_schedule(run.instance, run.stop);
  if (name == "shuffle") {
    return run.initial ? shuffle_schedule(run.instance, *run.initial, run.stop)
                       : shuffle_schedule(run.instance, run.stop);
  }
  if (name == "tabu") {
    const auto report = [&](const Schedule& schedule) { run.report({.schedule = schedule}); };
    return tabu_search(run.instance, {.stop = run.stop,
                                      .threads = run.settings.threads,
                                      .seed = run.settings.seed,
                                      .initial = run.initial,
                                      .on_improvement = report});
  }
  return bottleneck_schedule(run.instance, parameter_of(name), run.stop);
}

std::string run_once(const Run& run) {
  switch (run.settings.method) {
    case tree_search:
    case shop_search:
      return run_tree_search(run);
    case solver:
      return run_solver(run);
    case bound:
      run.report({.lower_bound = compute_bound(run)});
      break;
    case heuristic:
      run.report({.lower_bound = preemptive_bound(run.instance)});
      run.report({.schedule = compute_schedule(run)});
      break;
    default:
      run.report({.lower_bound = quick_bound(run), .objective = run.settings.objective});
      return "check        the schedule is valid\n";
  }
  return "";
}

/// As in Gecode's driver: the mean and the deviation over samples, each the mean of some runs.
std::string time_runs(const Run& run) {
  const std::int64_t samples = run.settings.given.number("samples").value_or(1);
  const std::int64_t iterations = run.settings.given.number("iterations").value_or(1);
  double sum = 0;
  double sum_of_squares = 0;
  for (std::int64_t sample = 0; sample < samples; ++sample) {
    const Stop::Clock::time_point start = Stop::Clock::now();
    for (std::int64_t iteration = 0; iteration < iterations; ++iteration) {
      run_once(run);
      if (run.stop.reached()) return "runtime      stopped\n";
    }
    const std::chrono::duration<double, std::milli> each =
        (Stop::Clock::now() - start) / static_cast<double>(iterations);
    sum += each.count();
    sum_of_squares += each.count() * each.count();
  }
  const double mean = sum / static_cast<double>(samples);
  const double variance = sum_of_squares / static_cast<double>(samples) - mean * mean;
  std::ostringstream text;
  text << std::fixed << std::setprecision(3) << "runtime      " << mean << " ms a run, deviation "
       << std::sqrt(std::max(0.0, variance)) << " ms\n";
  return text.str();
}

}  // namespace

Time quick_bound(const Run& run) {
  const Objective objective = run.settings.objective;
  return objective == Objective::makespan && is_plain_job_shop(run.instance)
             ? preemptive_bound(run.instance)
             : simple_bound(run.instance, objective);
}

std::string run_method(const Run& run) {
  return run.settings.given.text("mode") == "time" ? time_runs(run) : run_once(run);
}

}  // namespace Jobshop
