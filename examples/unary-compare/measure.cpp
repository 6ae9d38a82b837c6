#include "measure.hh"

#include <disjunctive/failure_directed.hh>

#include <gecode/search.hh>

#include <algorithm>
#include <ctime>
#include <memory>
#include <random>

#include "model.hh"

namespace Disjunctive::Compare {
namespace {

using Owned = std::unique_ptr<Model>;

struct Decision {
  int task;
  Gecode::IntRelType relation;
  int value;
};
using Dive = std::vector<Decision>;

/// Nothing if propagation fails.
Owned stable_root(const Workload& workload, const Contender& contender) {
  Owned root = std::make_unique<Model>(workload, contender);
  return root->status() == Gecode::SS_FAILED ? nullptr : std::move(root);
}

Owned clone(const Model& model) {
  return Owned(static_cast<Model*>(model.clone()));
}

void decide(Model& model, const Decision& decision) {
  Gecode::rel(model, model.start[decision.task], decision.relation, decision.value);
  (void)model.status();
}

/// Each dive halves random windows, until it fails or all starts are assigned.
std::vector<Dive> draw_dives(const Model& root, const Effort& effort) {
  std::mt19937 engine(effort.seed);
  std::vector<Dive> dives;
  for (int left = root.start.assigned() ? 0 : effort.fixpoints; left > 0;) {
    const Owned model = clone(root);
    Dive& dive = dives.emplace_back();
    for (; left > 0 && !model->failed() && !model->start.assigned(); --left) {
      auto task = static_cast<int>(engine() % model->start.size());
      while (model->start[task].assigned()) task = (task + 1) % model->start.size();
      const Gecode::IntVar& start = model->start[task];
      dive.push_back({task, engine() % 2 == 0 ? Gecode::IRT_LQ : Gecode::IRT_GR,
                      start.min() + (start.max() - start.min()) / 2});
      decide(*model, dive.back());
    }
  }
  return dives;
}

double seconds_per_fixpoint(const Model& root, const std::vector<Dive>& dives) {
  double seconds = 0;
  int fixpoints = 0;
  for (const Dive& dive : dives) {
    const Owned model = clone(root);
    const double begin = thread_seconds();
    for (auto step = dive.begin(); step != dive.end() && !model->failed(); ++step, ++fixpoints) {
      decide(*model, *step);
    }
    seconds += thread_seconds() - begin;
  }
  return seconds / std::max(fixpoints, 1);
}

/// Adds one fixpoint to the counts. A null model has failed.
void compare_fixpoint(const Workload& workload, const Model* model, const Model* reference,
                      Measurement& result) {
  const bool failed = model == nullptr || model->failed();
  const bool reference_failed = reference == nullptr || reference->failed();
  bool tighter = failed && !reference_failed;
  bool looser = !failed && reference_failed;
  double values = 0;
  double values_at_first = 0;
  const ShopProblem& problem = workload.problem;
  for (int i = 0; !failed && i < problem.size(); ++i) {
    const Gecode::IntVar& start = model->start[i];
    values += start.size();
    values_at_first +=
        workload.horizon + 1.0 - problem.deliveries[i] - problem.durations[i] - problem.releases[i];
    if (reference_failed) continue;
    const Gecode::IntVar& other = reference->start[i];
    tighter = tighter || start.min() > other.min() || start.max() < other.max();
    looser = looser || start.min() < other.min() || start.max() > other.max();
  }
  result.pruned += 1 - values / std::max(values_at_first, 1.0);
  ++(looser ? result.looser : tighter ? result.tighter : result.same);
}

void compare_fixpoints(const Workload& workload, const Model* root, const Model* reference_root,
                       const std::vector<Dive>& dives, Measurement& result) {
  compare_fixpoint(workload, root, reference_root, result);
  for (const Dive& dive : dives) {
    const Owned model = root != nullptr ? clone(*root) : nullptr;
    const Owned reference = clone(*reference_root);
    for (const Decision& decision : dive) {
      if (model) decide(*model, decision);
      decide(*reference, decision);
      compare_fixpoint(workload, model.get(), reference.get(), result);
    }
  }
  result.pruned /= result.same + result.tighter + result.looser;
}

template <class Engine>
SearchRun first_solution(Model& root, const Gecode::Search::Options& options) {
  const double begin = thread_seconds();
  Engine engine(&root, options);
  const Owned solution(engine.next());
  const char* outcome = solution ? "solved" : engine.stopped() ? "limit" : "refuted";
  return {engine.statistics().node, engine.statistics().fail, thread_seconds() - begin, outcome};
}

}  // namespace

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

double Timing::median() const {
  std::vector<double> sorted = seconds;
  std::sort(sorted.begin(), sorted.end());
  return sorted.empty() ? 0 : (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
}

double Timing::spread() const {
  if (median() == 0) return 0;
  const auto [least, most] = std::minmax_element(seconds.begin(), seconds.end());
  return (*most - *least) / 2 / median();
}

Timing Measurement::per_node() const {
  Timing timing = search_time;
  for (double& seconds : timing.seconds)
    seconds /= std::max(static_cast<double>(search.nodes), 1.0);
  return timing;
}

SearchRun run_search(const Workload& workload, const Contender& contender,
                     std::uint64_t node_limit) {
  const Owned root = stable_root(workload, contender);
  if (!root) return {0, 1, 0, "refuted"};
  root->branch(workload);
  Gecode::Search::NodeStop stop(node_limit);
  Gecode::Search::Options options;
  options.stop = &stop;
  if (!workload.failure_directed) return first_solution<Gecode::DFS<Model>>(*root, options);
  use_failure_directed_restarts(options);
  return first_solution<Gecode::RBS<Model, Gecode::DFS>>(*root, options);
}

std::vector<Measurement> measure(const Workload& workload, const std::vector<Contender>& contenders,
                                 const Effort& effort) {
  const Owned reference = stable_root(workload, contender_named("gecode-advanced"));
  const std::vector<Dive> dives = reference ? draw_dives(*reference, effort) : std::vector<Dive>{};
  std::vector<Contender> fit = contenders;
  std::erase_if(fit, [&](const Contender& one) { return !supports(one, workload.form); });
  std::vector<Measurement> results(fit.size());
  for (int repeat = 0; repeat < effort.repeats; ++repeat) {
    for (std::size_t i = 0; i < fit.size(); ++i) {
      Measurement& result = results[i];
      const Owned root = stable_root(workload, fit[i]);
      if (repeat == 0) {
        result.workload = workload.name;
        result.contender = fit[i].name;
        compare_fixpoints(workload, root.get(), reference.get(), dives, result);
      }
      if (root) result.per_fixpoint.seconds.push_back(seconds_per_fixpoint(*root, dives));
      result.search = run_search(workload, fit[i], effort.nodes);
      result.search_time.seconds.push_back(result.search.seconds);
    }
  }
  return results;
}

}  // namespace Disjunctive::Compare
