#include "model.hh"

#include <disjunctive/failure_directed.hh>
#include <disjunctive/unary.hh>

#include <algorithm>

namespace Disjunctive::Compare {
namespace {

using Constraint = Contender::Constraint;

/// `later >= earlier + gap`
void post_gap(Gecode::Space& home, const Gecode::IntVar& earlier, int gap,
              const Gecode::IntVar& later) {
  Gecode::linear(home, Gecode::IntArgs{1, -1}, Gecode::IntVarArgs{later, earlier}, Gecode::IRT_GQ,
                 gap);
}

}  // namespace

bool supports(const Contender& contender, Form form) {
  return contender.constraint != Constraint::shop || form == Form::fixed;
}

void post_resource(Gecode::Space& home, const Contender& contender, Form form,
                   const ResourceTasks& tasks) {
  const auto post = [&](const auto&... arguments) {
    switch (contender.constraint) {
      case Constraint::gecode_default:
        return Gecode::unary(home, arguments...);
      case Constraint::gecode_basic:
        return Gecode::unary(home, arguments..., Gecode::IPL_BASIC);
      case Constraint::gecode_advanced:
        return Gecode::unary(home, arguments..., Gecode::IPL_ADVANCED);
      default:
        return Disjunctive::unary(
            home, arguments...,
            UnaryOptions{contender.rules, contender.algorithm, contender.time_tabling});
    }
  };
  if (form == Form::fixed) post(tasks.start, tasks.duration);
  if (form == Form::optional) post(tasks.start, tasks.duration, tasks.present);
  if (form == Form::variable) post(tasks.start, tasks.variable_duration, tasks.end);
}

Model::Model(const Workload& workload, const Contender& contender)
    : start(*this, workload.problem.size()), makespan_(*this, workload.horizon, workload.horizon) {
  const ShopProblem& problem = workload.problem;
  bool fits = true;
  for (int i = 0; i < start.size(); ++i) {
    const Time latest = Time{workload.horizon} - problem.deliveries[i] - problem.durations[i];
    fits = fits && latest >= problem.releases[i];
    start[i] = Gecode::IntVar(*this, problem.releases[i],
                              static_cast<int>(std::max<Time>(latest, problem.releases[i])));
  }
  if (!fits) {
    fail();
  } else if (contender.constraint == Constraint::shop) {
    shop(*this, start, problem, makespan_, {contender.rules, contender.algorithm});
  } else {
    post_constraints(workload, contender);
  }
}

void Model::post_constraints(const Workload& workload, const Contender& contender) {
  const ShopProblem& problem = workload.problem;
  const bool variable = workload.form == Form::variable;
  Gecode::IntVarArgs duration, end, other_times;
  Gecode::BoolVarArgs twins_present;
  for (int i = 0; variable && i < start.size(); ++i) {
    const int least = problem.durations[i];
    const auto most = static_cast<int>(std::min(max_time, Time{least} + least / 4 + 1));
    duration << Gecode::IntVar(*this, least, most);
    end << Gecode::IntVar(*this, 0, workload.horizon - problem.deliveries[i]);
    Gecode::linear(*this, Gecode::IntArgs{1, 1, -1},
                   Gecode::IntVarArgs{start[i], duration[i], end[i]}, Gecode::IRT_EQ, 0);
    other_times << duration[i];
  }
  for (const auto& [before, after, lag] : problem.precedences) {
    post_gap(*this, variable ? end[before] : start[before],
             lag + (variable ? 0 : problem.durations[before]), start[after]);
  }
  const Gecode::BoolVar always(*this, 1, 1);
  for (const std::vector<int>& resource : problem.resources) {
    ResourceTasks tasks;
    for (int place = 0; place < std::ssize(resource); ++place) {
      const int i = resource[place];
      tasks.start << start[i];
      tasks.duration << problem.durations[i];
      tasks.present << always;
      if (variable) {
        tasks.variable_duration << duration[i];
        tasks.end << end[i];
      } else if (workload.form == Form::optional && place % 3 == 0) {
        const Gecode::IntVar twin_start(*this, start[i].min(), start[i].max());
        const Gecode::BoolVar twin_present(*this, 0, 1);
        tasks.start << twin_start;
        tasks.duration << problem.durations[i];
        tasks.present << twin_present;
        other_times << twin_start;
        twins_present << twin_present;
      }
    }
    post_resource(*this, contender, workload.form, tasks);
  }
  other_times_ = Gecode::IntVarArray(*this, other_times);
  twins_present_ = Gecode::BoolVarArray(*this, twins_present);
}

Model::Model(Model& other) : Space(other) {
  start.update(*this, other.start);
  makespan_.update(*this, other.makespan_);
  other_times_.update(*this, other.other_times_);
  twins_present_.update(*this, other.twins_present_);
}

void Model::branch(const Workload& workload) {
  if (workload.failure_directed) {
    branch_failure_directed(*this, start, workload.problem, makespan_);
  } else if (workload.halving) {
    Gecode::branch(*this, start, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_SPLIT_MIN());
  } else {
    Gecode::branch(*this, start,
                   Gecode::tiebreak(Gecode::INT_VAR_MIN_MIN(), Gecode::INT_VAR_MAX_MIN()),
                   Gecode::INT_VAL_MIN());
  }
  Gecode::branch(*this, twins_present_, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
  Gecode::branch(*this, other_times_, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
}

}  // namespace Disjunctive::Compare
