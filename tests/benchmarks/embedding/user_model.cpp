#include "user_model.hh"

#include <disjunctive/shop_search.hh>
#include <disjunctive/solve.hh>

#include <numeric>

#include "table.hh"

namespace Disjunctive::Benchmarks {
namespace {

class UserModel : public Gecode::IntMinimizeSpace {
 public:
  UserModel(const Instance& instance, const Extras& extras) {
    ShopProblem problem = to_shop_problem(instance);
    const Gecode::IntArgs duration(problem.durations);
    const int horizon = extras.wide ? Gecode::Int::Limits::max - 1000
                                    : std::accumulate(duration.begin(), duration.end(), 0);
    start = Gecode::IntVarArray(*this, problem.size(), 0, horizon);
    const Gecode::IntVar makespan(*this, 0, horizon);
    for (const Precedence& step : problem.precedences) {
      if (extras.no_wait == NoWait::as_max_waits) {
        problem.max_waits.push_back({step.before, step.after, 0});
      } else if (extras.no_wait == NoWait::as_constraints) {
        Gecode::rel(*this, start[step.after] == start[step.before] + duration[step.before]);
      }
    }
    shop = Disjunctive::shop(*this, start, problem, makespan);
    if (extras.crew > 0) {
      Gecode::cumulative(*this, extras.crew, start, duration,
                         Gecode::IntArgs::create(start.size(), 1, 0));
    }
    objective = extras.due_percent > 0 ? tardiness(instance, extras.due_percent) : makespan;
  }
  UserModel(UserModel& other) : IntMinimizeSpace(other) {
    start.update(*this, other.start);
    objective.update(*this, other.objective);
    shop.update(*this, other.shop);
  }
  Gecode::Space* copy() override { return new UserModel(*this); }
  [[nodiscard]] Gecode::IntVar cost() const override { return objective; }

  Gecode::IntVarArray start;
  Gecode::IntVar objective;
  Shop shop;

 private:
  /// Singer and Pinedo's weights: 4 for the first fifth of the jobs, 1 for the last, otherwise 2.
  Gecode::IntVar tardiness(const Instance& instance, int due_percent) {
    const int jobs = static_cast<int>(instance.jobs.size());
    Gecode::IntArgs weights;
    Gecode::IntVarArgs late;
    int last = -1;
    for (int job = 0; job < jobs; ++job) {
      const std::vector<Operation>& operations = instance.jobs[job].operations;
      int length = 0;
      for (const Operation& operation : operations) length += operation.duration;
      last += static_cast<int>(operations.size());
      const int due = length * due_percent / 100;
      late << Gecode::expr(*this, Gecode::max(start[last] + operations.back().duration - due, 0));
      weights << (5 * job < jobs ? 4 : 5 * job < 4 * jobs ? 2 : 1);
    }
    const Gecode::IntVar sum(*this, 0, Gecode::Int::Limits::max);
    Gecode::linear(*this, weights, late, Gecode::IRT_EQ, sum);
    return sum;
  }
};

}  // namespace

Outcome search_user_model(const Instance& instance, const Extras& extras, const Limits& limits) {
  const Stopwatch watch;
  Gecode::Search::TimeStop stop(static_cast<unsigned long>(1000 * limits.seconds));
  Gecode::Search::Options options;
  options.stop = &stop;
  UserModel model(instance, extras);
  ShopSearch<UserModel> engine(&model, &UserModel::shop, options, limits.seed);
  Outcome outcome;
  while (const std::unique_ptr<UserModel> better{engine.next()}) {
    outcome.cost = better->cost().val();
    if (limits.first_schedule_only) break;
  }
  outcome.bound = engine.bound();
  outcome.proved = outcome.cost && !engine.stopped() && !limits.first_schedule_only;
  outcome.seconds = watch.seconds();
  return outcome;
}

Outcome solve_instance(const Instance& instance, const Limits& limits) {
  const Stopwatch watch;
  const auto allowed = std::chrono::milliseconds(static_cast<long>(1000 * limits.seconds));
  const Result result = solve(
      instance,
      {.stop = {.deadline = std::chrono::steady_clock::now() + allowed}, .seed = limits.seed});
  Outcome outcome{{}, result.lower_bound, result.status == Status::optimal, watch.seconds()};
  if (result.schedule) outcome.cost = result.schedule->makespan;
  return outcome;
}

}  // namespace Disjunctive::Benchmarks
