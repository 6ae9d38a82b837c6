#include <disjunctive/job_shop.hh>

#include <disjunctive/check.hh>
#include <disjunctive/unary.hh>

#include <algorithm>
#include <ostream>
#include <stdexcept>

#include "text/names.hh"
#include "text/unicode.hh"

namespace Disjunctive {

struct JobShop::Shared {
  explicit Shared(Instance given) : instance(std::move(given)) {
    int task = 0;
    for (const Job& job : instance.jobs) {
      first_task.push_back(task);
      task += static_cast<int>(job.operations.size());
    }
  }

  Instance instance;
  std::vector<int> first_task;  ///< of each job
};

JobShop::JobShop(Instance instance, const JobShopOptions& options)
    : shared_(std::make_shared<Shared>(std::move(instance))) {
  validate(shared_->instance, options.objective);
  if (options.propagation != Propagation::shop) {
    require_plain_job_shop(shared_->instance, "propagation by unary constraints");
  }
  // Resources keep their machines' numbers, unless most machines must be idle.
  ShopProblem problem = shared_->instance.machine_count > shared_->instance.operation_count()
                            ? to_compact_problem(shared_->instance)
                            : to_shop_problem(shared_->instance);
  const Time limit = std::clamp<Time>(
      options.max_makespan.value_or(horizon(shared_->instance, options.objective)), -1, max_time);
  bool fits = limit >= 0;
  makespan_ = Gecode::IntVar(*this, 0, static_cast<int>(std::max<Time>(limit, 0)));
  starts_ = Gecode::IntVarArray(*this, problem.size());
  for (int task = 0; task < problem.size(); ++task) {
    const Time earliest = problem.releases[task];
    const Time latest = limit - problem.durations[task] - problem.deliveries[task];
    fits = fits && earliest <= latest;
    starts_[task] = Gecode::IntVar(*this, static_cast<int>(earliest),
                                   static_cast<int>(std::max(earliest, latest)));
  }
  const ShopChoices choices{
      Gecode::BoolVarArgs(*this, static_cast<int>(problem.modes.size()), 0, 1)};
  cost_ = makespan_;
  if (!fits) {
    fail();
  } else if (options.objective != Objective::makespan) {
    post_cost(problem, choices.modes, options.objective);
  }

  ShopOptions shop_options;
  if (options.propagation != Propagation::shop) {
    post_machine_by_machine(problem, options);
    if (!options.with_shop_handle) return;
    shop_options.rules = {.edge_finding = false, .not_first_not_last = false};
  }
  shop_ = Disjunctive::shop(*this, starts_, choices, std::move(problem), makespan_, shop_options);
}

void JobShop::post_cost(const ShopProblem& problem, const Gecode::BoolVarArgs& modes,
                        Objective objective) {
  std::vector<Gecode::IntVar> durations(problem.size());
  for (int first = 0, count = 0; first < modes.size(); first += count) {
    const int task = problem.modes[first].task;
    Gecode::IntArgs values;
    for (count = 0; first + count < modes.size() && problem.modes[first + count].task == task;
         ++count) {
      values << problem.modes[first + count].duration;
    }
    const Gecode::IntVar chosen(*this, 0, count - 1);
    Gecode::channel(
        *this, Gecode::BoolVarArgs(modes.begin() + first, modes.begin() + first + count), chosen);
    Gecode::element(*this, values, chosen, durations[task] = Gecode::IntVar(*this, 0, max_time));
  }
  const auto new_variable = [&] { return Gecode::IntVar(*this, -max_time, max_time); };
  const auto end_of = [&](int task, Time offset) {
    if (!durations[task].varimp()) {
      durations[task] = Gecode::IntVar(*this, problem.durations[task], problem.durations[task]);
    }
    const Gecode::IntVar end = new_variable();
    Gecode::linear(*this, {-1, -1, 1}, Gecode::IntVarArgs({starts_[task], durations[task], end}),
                   Gecode::IRT_EQ, static_cast<int>(offset));
    return end;
  };
  Gecode::IntVarArgs terms;
  Gecode::IntArgs weights;
  Time most = 0;
  for (int number = 0; number < std::ssize(instance().jobs); ++number) {
    const Job& job = instance().jobs[number];
    const int steps = static_cast<int>(job.operations.size());
    if (steps == 0 || (objective != Objective::completion && !job.due)) continue;
    const Time due = objective == Objective::completion ? 0 : *job.due;
    const Time latest = std::max<Time>({0, makespan_.max() - due});
    most = objective == Objective::lateness ? std::max(most, latest) : most + job.weight * latest;
    if (std::max(most, latest) > max_time) {
      throw InputError("the objective may pass " + std::to_string(max_time) +
                       ", Gecode's largest integer; limit the makespan, or use the default solver");
    }
    Gecode::IntVarArgs lateness;
    if (objective == Objective::tardiness) lateness << Gecode::IntVar(*this, 0, 0);
    for (int step = instance().open_shop ? 0 : steps - 1; step < steps; ++step) {
      lateness << end_of(shared_->first_task[number] + step, job.delivery - due);
    }
    terms << new_variable();
    weights << job.weight;
    Gecode::max(*this, lateness, terms[terms.size() - 1]);
  }
  cost_ = new_variable();
  if (objective == Objective::lateness) return Gecode::max(*this, terms, cost_);
  Gecode::linear(*this, weights, terms, Gecode::IRT_EQ, cost_);
}

void JobShop::post_machine_by_machine(const ShopProblem& problem, const JobShopOptions& options) {
  const auto post_gap = [&](int task, int lag, const Gecode::IntVar& later) {
    Gecode::linear(*this, Gecode::IntArgs({1, -1}), Gecode::IntVarArgs({later, starts_[task]}),
                   Gecode::IRT_GQ, problem.durations[task] + lag, Gecode::IPL_BND);
  };
  for (const auto& [before, after, lag] : problem.precedences)
    post_gap(before, lag, starts_[after]);
  int tasks = 0;
  for (const Job& job : instance().jobs) {
    tasks += static_cast<int>(job.operations.size());
    if (!job.operations.empty()) post_gap(tasks - 1, job.delivery, makespan_);
  }
  for (const std::vector<int>& machine : problem.resources) {
    if (machine.size() < 2) continue;
    Gecode::IntVarArgs start;
    Gecode::IntArgs duration;
    for (const int task : machine) {
      start << starts_[task];
      duration << problem.durations[task];
    }
    if (options.propagation == Propagation::gecode) {
      Gecode::unary(*this, start, duration, options.level);
    } else {
      Disjunctive::unary(*this, start, duration, options.level);
    }
  }
}

JobShop::JobShop(JobShop& other) : Space(other), shared_(other.shared_) {
  starts_.update(*this, other.starts_);
  makespan_.update(*this, other.makespan_);
  cost_.update(*this, other.cost_);
  if (other.shop_) {
    shop_ = Shop();
    shop_->update(*this, *other.shop_);
  }
}

Gecode::Space* JobShop::copy() {
  return new JobShop(*this);
}

void JobShop::constrain(const Gecode::Space& best) {
  Gecode::rel(*this, cost_, Gecode::IRT_LE, static_cast<const JobShop&>(best).cost_.min());
}

const Instance& JobShop::instance() const {
  return shared_->instance;
}

Gecode::IntVar JobShop::start(OperationId operation) const {
  if (operation.step < 0 ||
      operation.step >= std::ssize(instance().jobs.at(operation.job).operations)) {
    throw std::out_of_range("JobShop::start: no such operation");
  }
  return starts_[shared_->first_task[operation.job] + operation.step];
}

const Shop& JobShop::shop() const {
  if (!shop_) throw std::logic_error("JobShop::shop: set JobShopOptions::with_shop_handle");
  return *shop_;
}

Schedule JobShop::schedule() const {
  std::vector<Time> times(starts_.size());
  for (int task = 0; task < starts_.size(); ++task) times[task] = starts_[task].val();
  std::vector<int> machines;
  if (shop_ && !shop_->state().problem().modes.empty()) {
    for (const Job& job : instance().jobs) {
      for (const Operation& operation : job.operations) machines.push_back(operation.machine);
    }
    const std::vector<Mode>& modes = shop_->state().problem().modes;
    for (int mode = 0; mode < std::ssize(modes); ++mode) {
      if (Gecode::BoolVar(shop_->mode(mode)).val() == 1)
        machines[modes[mode].task] = modes[mode].resource;
    }
  }
  return to_schedule(instance(), times, machines);
}

void JobShop::print(std::ostream& out) const {
  out << "makespan " << makespan_ << '\n';
  for (int job = 0; job < std::ssize(instance().jobs); ++job) {
    out << "job " << printable(job_name(instance(), job)) << ':';
    for (int step = 0; step < std::ssize(instance().jobs[job].operations); ++step) {
      out << ' ' << start({job, step});
    }
    out << '\n';
  }
}

}  // namespace Disjunctive
