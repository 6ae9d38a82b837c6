#include <disjunctive/bounds.hh>
#include <disjunctive/branchers.hh>
#include <disjunctive/check.hh>
#include <disjunctive/critical_path.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/job_shop.hh>
#include <disjunctive/local_search.hh>
#include <disjunctive/shop_search.hh>

#include <gecode/driver.hh>

#include <algorithm>
#include <atomic>
#include <sstream>

#include "gist.hh"
#include "methods.hh"

namespace Jobshop {
namespace {

using namespace Disjunctive;

bool uses_failure_brancher(const CommandLine& given) {
  return !given.has("branching") || given.text("branching") == "failure";
}

std::optional<Where> where(const std::string& choice) {
  if (choice == "root") return Where::root;
  if (choice == "node") return Where::every_node;
  return std::nullopt;
}

Time makespan_limit(const Run& run) {
  return std::min(horizon(run.instance, run.settings.objective),
                  run.settings.max_makespan.value_or(max_time));
}

/// The largest objective value that is still of interest.
Time cost_limit(const Run& run) {
  const Objective objective = run.settings.objective;
  const Time limit = objective == Objective::makespan ? makespan_limit(run) : max_time;
  if (!run.initial || run.initial->makespan > run.settings.max_makespan.value_or(max_time))
    return limit;
  return std::min(limit, objective_value(run.instance, *run.initial, objective) - 1);
}

/// Failure-directed search is made for proofs: from a loose limit it would crawl down through
/// hundreds of schedules. So it gets a limit from a short tabu search, unless the user gives one or
/// asks to see the schedules that it finds.
std::optional<Schedule> starting_schedule(const Run& run) {
  const Settings& settings = run.settings;
  if (!uses_failure_brancher(settings.given) || run.initial || settings.max_makespan ||
      settings.solution_limit > 0 || settings.given.has("trace") ||
      settings.objective != Objective::makespan || !is_plain_job_shop(run.instance)) {
    return std::nullopt;
  }
  const std::uint64_t size = run.instance.operation_count();
  const std::uint64_t work = std::clamp<std::uint64_t>(4'000 * size * size, 1, 1'000'000'000);
  const auto report = [&](const Schedule& schedule) { run.report({.schedule = schedule}); };
  return tabu_search(
      run.instance,
      {.stop = run.stop, .seed = settings.seed, .work_limit = work, .on_improvement = report});
}

std::unique_ptr<JobShop> make_model(const Run& run, Time limit) {
  const CommandLine& given = run.settings.given;
  const std::string propagation = given.text("propagation");
  const std::string branching = given.text("branching");
  const std::optional<Where> shaving = where(given.text("shaving"));
  const std::optional<Where> probing = where(given.text("probing"));
  auto model = std::make_unique<JobShop>(
      run.instance,
      JobShopOptions{.propagation = propagation == "unary"    ? Propagation::unary
                                    : propagation == "gecode" ? Propagation::gecode
                                                              : Propagation::shop,
                     .level = run.settings.driver->ipl(),
                     .max_makespan = run.settings.objective == Objective::makespan
                                         ? limit
                                         : makespan_limit(run),
                     .with_shop_handle = shaving || probing || !uses_failure_brancher(given),
                     .objective = run.settings.objective});
  JobShop& home = *model;
  Gecode::rel(home, home.cost(), Gecode::IRT_LQ, static_cast<int>(std::max(limit, -max_time)));
  if (const int events = run.settings.driver->trace(); events != 0) {
    Gecode::trace(home, home.starts(), events);
    Gecode::trace(home, events);
  }
  if (shaving) shave(home, home.shop(), *shaving, {.stop = run.stop});
  if (probing) probe_disjunctions(home, home.shop(), *probing, {.stop = run.stop});
  if (run.settings.method == shop_search) return model;
  if (uses_failure_brancher(given) && (propagation.empty() || propagation == "shop")) {
    branch_failure_directed(home, home.shop());
  } else if (uses_failure_brancher(given)) {
    branch_failure_directed(home, home.starts(), to_shop_problem(run.instance), home.makespan());
  } else {
    const auto post = branching == "block"            ? branch_block
                      : branching == "carlier-pinson" ? branch_carlier_pinson
                      : branching == "edge-finder"    ? branch_edge_finder
                                                      : branch_greedy;
    post(home, home.shop());
  }
  return model;
}

/// Remembers that it has fired, so that a stopped search is never taken for a finished one. The
/// engine cannot tell: `RBS::stopped` is also true when no-goods refute the root at a restart.
class Limits : public Gecode::Search::Stop {
 public:
  explicit Limits(const Run& run) : run_(run) {}

  bool stop(const Gecode::Search::Statistics& done, const Gecode::Search::Options&) override {
    const Settings& settings = run_.settings;
    if (run_.stop.reached() || (settings.node_limit > 0 && done.node >= settings.node_limit) ||
        (settings.failure_limit > 0 && done.fail >= settings.failure_limit)) {
      reached_ = true;
    }
    return reached_;
  }
  [[nodiscard]] bool reached() const { return reached_; }

 private:
  const Run& run_;
  std::atomic<bool> reached_ = false;
};

Gecode::Search::Options engine_options(const Run& run) {
  const CommandLine& given = run.settings.given;
  const Gecode::Options& driver = *run.settings.driver;
  Gecode::Search::Options options;
  options.threads = run.settings.threads;
  options.a_d = driver.a_d();
  if (uses_failure_brancher(given) && !given.has("restart")) {
    use_failure_directed_restarts(options);
  } else {
    options.cutoff = Gecode::Driver::createCutoff(driver);
    options.nogoods_limit = driver.nogoods() ? driver.nogoods_limit() : 0;
  }
  if (given.has("nogoods-limit")) options.nogoods_limit = driver.nogoods_limit();
  // On several threads Gecode's no-goods can lose solutions.
  if (given.text("nogoods") == "false" || run.settings.threads > 1) options.nogoods_limit = 0;

  // Recomputation would repeat the probes.
  if (given.text("shaving") == "node" || given.text("probing") == "node") options.c_d = 1;
  // Both a copy and the depth of the tree grow with the shop: this keeps all copies near 200 MB.
  const std::int64_t size = run.instance.operation_count();
  options.c_d = std::max(options.c_d, static_cast<unsigned>(size * size / 1'000'000));
  if (given.has("c-d")) options.c_d = driver.c_d();
  return options;
}

std::string describe(const Run& run, const Gecode::Search::Statistics& done,
                     std::uint64_t solutions) {
  if (run.settings.driver->mode() != Gecode::SM_STAT) return "";
  std::ostringstream text;
  text << "solutions    " << solutions << "\npropagations " << done.propagate << "\nrestarts     "
       << done.restart << "\nno-goods     " << done.nogood << "\npeak depth   " << done.depth
       << '\n';
  return text.str();
}

std::unique_ptr<Gecode::Search::Base<JobShop>> make_engine(const Run& run,
                                                           std::unique_ptr<JobShop> root,
                                                           Limits& limits) {
  Gecode::Search::Options options = engine_options(run);
  options.stop = &limits;
  options.clone = false;
  if (run.settings.method == shop_search) {
    return std::make_unique<ShopSearch<JobShop>>(root.release(), &JobShop::shop, options,
                                                 run.settings.seed);
  }
  if (options.cutoff == nullptr)
    return std::make_unique<Gecode::BAB<JobShop>>(root.release(), options);
  return std::make_unique<Gecode::RBS<JobShop, Gecode::BAB>>(root.release(), options);
}

/// Notes that no schedule has a value up to `limit`.
void refute(const Run& run, Time limit, Result& result) {
  const bool any_value = limit == (result.objective == Objective::makespan
                                       ? horizon(run.instance, run.settings.objective)
                                       : max_time);
  if (any_value && !result.schedule) {
    result.status = Status::infeasible;
  } else {
    result.lower_bound = std::max(result.lower_bound, limit + 1);
  }
}

}  // namespace

std::string run_tree_search(const Run& run) {
  const Objective objective = run.settings.objective;
  Result result{.lower_bound = quick_bound(run), .objective = objective};
  run.report(result);
  Time limit = cost_limit(run);
  if (const auto start = starting_schedule(run)) limit = std::min(limit, start->makespan - 1);
  std::unique_ptr<JobShop> root = make_model(run, limit);
  if (root->status() == Gecode::SS_FAILED) {
    refute(run, limit, result);
    result.failures = 1;
    run.report(result);
    return describe(run, {}, 0);
  }
  result.lower_bound = std::max<Time>(result.lower_bound, root->cost().min());
  run.report(result);

  Limits limits(run);
  const auto engine = make_engine(run, std::move(root), limits);
  const auto* const with_bound = dynamic_cast<const ShopSearch<JobShop>*>(engine.get());
  std::uint64_t solutions = 0;
  for (bool more = true; more;) {
    const std::unique_ptr<JobShop> solution(engine->next());
    if (solution) {
      result.schedule = shift_left(run.instance, solution->schedule());
      limit = std::min(limit, objective_value(run.instance, *result.schedule, objective) - 1);
    } else if (!limits.reached()) {
      refute(run, limit, result);
    }
    if (with_bound != nullptr && result.status != Status::infeasible) {
      result.lower_bound =
          std::max(result.lower_bound, std::min<Time>(with_bound->bound(), limit + 1));
    }
    more = solution && ++solutions != run.settings.solution_limit && result.lower_bound <= limit;
    result.nodes = engine->statistics().node;
    result.failures = engine->statistics().fail;
    run.report(result);
  }
  return describe(run, engine->statistics(), solutions);
}

void run_gist(const Run& run) {
  const std::unique_ptr<JobShop> root = make_model(run, cost_limit(run));
  const auto print = [](const Gecode::Space& node, std::ostream& out) {
    static_cast<const JobShop&>(node).print(out);
  };
  explore_in_gist({root.get(), print, run.settings.driver->c_d(), run.settings.driver->a_d()});
}

}  // namespace Jobshop
