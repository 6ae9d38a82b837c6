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
    validate(instance);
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
  ShopProblem problem = to_shop_problem(shared_->instance);
  const Time limit =
      std::clamp<Time>(options.max_makespan.value_or(horizon(shared_->instance)), -1, max_time);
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
  if (!fits) fail();

  ShopOptions shop_options;
  if (options.propagation != Propagation::shop) {
    post_machine_by_machine(problem, options);
    if (!options.with_shop_handle) return;
    shop_options.rules = {.edge_finding = false, .not_first_not_last = false};
  }
  shop_ = Disjunctive::shop(*this, starts_, std::move(problem), makespan_, shop_options);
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
  if (other.shop_) {
    shop_ = Shop();
    shop_->update(*this, *other.shop_);
  }
}

Gecode::Space* JobShop::copy() {
  return new JobShop(*this);
}

void JobShop::constrain(const Gecode::Space& best) {
  Gecode::rel(*this, makespan_, Gecode::IRT_LE, static_cast<const JobShop&>(best).makespan_.min());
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
  return to_schedule(instance(), times);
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
