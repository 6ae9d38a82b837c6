#include <disjunctive/branchers.hh>
#include <disjunctive/check.hh>
#include <disjunctive/failure_directed.hh>
#include <disjunctive/global_operations.hh>
#include <disjunctive/job_shop.hh>

#include <memory>

#include "checks.hh"

namespace Disjunctive::Testing {
namespace {

/// A Boolean for the order of each pair, and `Gecode::unary` on each machine.
struct StockModel : Gecode::Space {
  Gecode::IntVar makespan;

  explicit StockModel(const Instance& instance)
      : makespan(*this, 0, static_cast<int>(horizon(instance))) {
    const ShopProblem problem = to_shop_problem(instance);
    const Gecode::IntVarArgs start(*this, problem.size(), 0, makespan.max());
    const auto follows = [&](const Gecode::IntVar& later, int task, int lag) {
      Gecode::linear(*this, Gecode::IntArgs({1, -1}), Gecode::IntVarArgs({later, start[task]}),
                     Gecode::IRT_GQ, problem.durations[task] + lag);
    };
    for (int task = 0; task < problem.size(); ++task) {
      Gecode::rel(*this, start[task], Gecode::IRT_GQ, problem.releases[task]);
      follows(makespan, task, problem.deliveries[task]);
    }
    for (const auto& [before, after, lag] : problem.precedences) follows(start[after], before, lag);
    Gecode::BoolVarArgs orders;
    for (const auto& machine : problem.resources) {
      Gecode::IntVarArgs starts;
      Gecode::IntArgs durations;
      for (const int task : machine) {
        for (int other = 0; other < starts.size(); ++other) {
          orders << Gecode::BoolVar(*this, 0, 1);
          Gecode::order(*this, starts[other], durations[other], start[task],
                        problem.durations[task], orders[orders.size() - 1]);
        }
        starts << start[task];
        durations << problem.durations[task];
      }
      Gecode::unary(*this, starts, durations, Gecode::IPL_ADVANCED);
    }
    Gecode::branch(*this, orders, Gecode::BOOL_VAR_AFC_MAX(), Gecode::BOOL_VAL_MIN());
    Gecode::assign(*this, makespan, Gecode::INT_ASSIGN_MIN());
  }
  StockModel(StockModel& other) : Space(other) { makespan.update(*this, other.makespan); }
  Space* copy() override { return new StockModel(*this); }
  void constrain(const Space& best) override {
    Gecode::rel(*this, makespan, Gecode::IRT_LE,
                static_cast<const StockModel&>(best).makespan.val());
  }
};

/// Remembers whether it fired: `RBS::stopped` is also true if no-goods refute the root.
struct NodeLimit : Gecode::Search::Stop {
  bool applies = false;
  bool fired = false;

  bool stop(const Gecode::Search::Statistics& done, const Gecode::Search::Options&) override {
    if (applies && done.node > 30) fired = true;
    return fired;
  }
};

template <class Engine>
Result run_to_end(Engine engine, const NodeLimit& stop, Time max_makespan) {
  Result result;
  while (const std::unique_ptr<JobShop> found{engine.next()}) result.schedule = found->schedule();
  if (!stop.fired) {
    result.lower_bound = result.schedule ? result.schedule->makespan : max_makespan + 1;
  }
  result.status = status_of(result.schedule, result.lower_bound, max_makespan);
  return result;
}

struct NamedBrancher {
  const char* name;
  void (*post)(Gecode::Home, const Shop&);
};

const NamedBrancher branchers[] = {{"failure", branch_failure_directed},
                                   {"block", branch_block},
                                   {"carlier-pinson", branch_carlier_pinson},
                                   {"edge-finder", branch_edge_finder},
                                   {"greedy", branch_greedy}};

}  // namespace

Time optimum_by_gecode(const Instance& instance) {
  StockModel model(instance);
  Gecode::BAB<StockModel> engine(&model);
  Time best = 0;
  while (const std::unique_ptr<StockModel> found{engine.next()}) best = found->makespan.val();
  return best;
}

std::string check_branchers(const KnownShop& shop, Draw& draw) {
  const bool small = shop.instance.operation_count() <= 16;
  for (const auto& [name, post] : branchers) {
    const bool failure_directed = &post == &branchers[0].post;
    const auto propagation = static_cast<Propagation>(draw.one_in(3) ? draw.between(1, 2) : 0);
    const bool with_handle = !failure_directed || draw.one_in(2);
    const Time limit =
        shop.makespan + (shop.is_optimum ? draw.between(0, 2) * shop.makespan / 9 : 0);
    const auto root = std::make_unique<JobShop>(
        shop.instance, JobShopOptions{propagation, Gecode::IPL_ADVANCED, limit, with_handle});
    JobShop& model = *root;
    const Effort effort{.max_probes = small ? 1000U : 30U, .to_fixpoint = draw.one_in(2)};
    const auto where = [&] { return draw.one_in(2) ? Where::root : Where::every_node; };
    if (with_handle && draw.one_in(3)) shave(model, model.shop(), where(), effort);
    if (with_handle && draw.one_in(3)) probe_disjunctions(model, model.shop(), where(), effort);
    if (with_handle) {
      post(model, model.shop());
    } else {
      branch_failure_directed(model, model.starts(), to_shop_problem(shop.instance),
                              model.makespan());
    }
    NodeLimit stop;
    stop.applies = !shop.is_optimum;
    Gecode::Search::Options options;
    options.stop = &stop;
    options.threads = shop.is_optimum && draw.one_in(30) ? 2 : 1;
    options.c_d = draw.between(1, 20);
    const bool restarts = failure_directed || draw.one_in(4);
    options.cutoff = restarts ? Gecode::Search::Cutoff::geometric(2, 1.5) : nullptr;
    options.nogoods_limit = restarts && options.threads == 1 ? 128 : 0;
    const std::string fault = shop.judge(
        restarts ? run_to_end(Gecode::RBS<JobShop, Gecode::BAB>(&model, options), stop, limit)
                 : run_to_end(Gecode::BAB<JobShop>(&model, options), stop, limit));
    if (!fault.empty()) return name + (": " + fault);
  }
  return {};
}

}  // namespace Disjunctive::Testing
