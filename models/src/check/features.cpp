#include "check/features.hh"

#include <disjunctive/check.hh>
#include <disjunctive/list_schedule.hh>

#include <algorithm>

#include "objective_tally.hh"

namespace Disjunctive {
namespace {

std::string_view feature_of(const Job& job, int step) {
  const OperationDetails& details = job.details_of(step);
  if (!details.alternatives.empty()) return "choices of machine";
  if (step > 0 && details.min_wait > 0) return "minimum waits";
  if (step > 0 && details.max_wait) return "maximum waits";
  if (details.operator_index && job.operations[step].duration > 0) return "operators";
  if (details.earliest_start > job.release || details.latest_start) return "limits on starts";
  return job.deadline ? "deadlines" : "";
}

/// After the last fixed time, a schedule can be closed up until at each instant an operation runs,
/// or a wait, setup or delay is served. That only shortens waits, and no job ends later.
Time one_at_a_time(const Instance& instance) {
  std::vector<int> longest_setup(instance.family_names.size());
  for (const Setup& setup : instance.setups) {
    longest_setup[setup.to] = std::max(longest_setup[setup.to], setup.time);
  }
  int fixed = 0;
  int delivery = 0;
  Time work = 0;
  for (const Job& job : instance.jobs) {
    fixed = std::max(fixed, job.release);
    delivery = std::max(delivery, job.delivery);
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      const OperationDetails& details = job.details_of(step);
      int longest = job.operations[step].duration;
      for (const Operation& other : details.alternatives)
        longest = std::max(longest, other.duration);
      work += Time{longest} + (step > 0 ? details.min_wait : 0);
      if (longest > 0 && details.family != no_family) work += longest_setup[details.family];
      fixed = std::max({fixed, details.earliest_start, details.latest_start.value_or(0)});
    }
  }
  for (const Downtime& down : instance.downtime) fixed = std::max(fixed, down.end);
  for (const DelayedPrecedence& precedence : instance.precedences) work += precedence.delay;
  return fixed + work + delivery;
}

/// The most work that one resource cannot avoid.
Time load_bound(const Instance& instance, const ShopProblem& skeleton) {
  Time bound = 0;
  std::vector<Time> machine_load(instance.machine_count);
  std::vector<Time> operator_load(instance.operator_names.size());
  Time total = 0;
  int task = 0;
  for (const Job& job : instance.jobs) {
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      const OperationDetails& details = job.details_of(step);
      const int shortest = skeleton.durations[task++];
      total += shortest;
      bound = std::max({bound, total / instance.machine_count});
      if (details.alternatives.empty()) {
        bound = std::max(bound, machine_load[job.operations[step].machine] += shortest);
      }
      if (details.operator_index) {
        bound = std::max(bound, operator_load[*details.operator_index] += shortest);
      }
    }
  }
  return bound;
}

Time within_limit(Time time, const std::string& what) {
  if (time <= max_time) return time;
  throw InputError("the times are too large: " + what + " " + std::to_string(time) +
                   ", past the limit of " + std::to_string(max_time) + "; use a coarser unit");
}

}  // namespace

std::string_view first_feature(const Instance& instance) {
  if (instance.open_shop) return "open shops";
  std::vector<bool> machine_used(instance.machine_count);
  std::vector<bool> family_used(instance.family_names.size());
  for (const Job& job : instance.jobs) {
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      if (const std::string_view feature = feature_of(job, step); !feature.empty()) return feature;
      if (job.operations[step].duration == 0) continue;
      machine_used[job.operations[step].machine] = true;
      if (const int family = job.details_of(step).family; family != no_family) {
        family_used[family] = true;
      }
    }
  }
  for (const auto& [from, to, time, machine] : instance.setups) {
    if (time > 0 && family_used[to] && (from == Setup::initial || family_used[from]) &&
        (machine == Setup::everywhere || machine_used[machine])) {
      return "setup times";
    }
  }
  for (const Downtime& down : instance.downtime) {
    if (machine_used[down.resource]) return "downtime";
  }
  return "";
}

ShopProblem precedence_skeleton(const Instance& instance) {
  ShopProblem problem;
  std::vector<int> first_task;
  first_task.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) {
    first_task.push_back(problem.size());
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      const OperationDetails& details = job.details_of(step);
      if (step > 0 && !instance.open_shop) {
        problem.precedences.push_back({problem.size() - 1, problem.size(), details.min_wait});
      }
      int shortest = job.operations[step].duration;
      for (const Operation& other : details.alternatives) {
        shortest = std::min(shortest, other.duration);
      }
      problem.durations.push_back(shortest);
      problem.releases.push_back(std::max(job.release, details.earliest_start));
      problem.deliveries.push_back(job.delivery);
    }
  }
  for (const auto& [before, after, delay] : instance.precedences) {
    problem.precedences.push_back(
        {first_task[before.job] + before.step, first_task[after.job] + after.step, delay});
  }
  return problem;
}

bool has_due_dates(const Instance& instance) {
  return std::any_of(instance.jobs.begin(), instance.jobs.end(),
                     [](const Job& job) { return job.due && !job.operations.empty(); });
}

bool is_plain_job_shop(const Instance& instance) {
  return first_feature(instance).empty();
}

void require_plain_job_shop(const Instance& instance, std::string_view method) {
  const std::string_view feature = first_feature(instance);
  if (feature.empty()) return;
  throw InputError(std::string(method) + " does not handle " + std::string(feature));
}

Time simple_bound(const Instance& instance, Objective objective) {
  const ShopProblem skeleton = precedence_skeleton(instance);
  const std::vector<Time> heads = heads_and_tails(skeleton).heads;
  ObjectiveTally tally(objective);
  int task = 0;
  for (const Job& job : instance.jobs) {
    if (job.operations.empty()) continue;
    Time end = job.release;
    for (std::size_t step = 0; step < job.operations.size(); ++step)
      end += skeleton.durations[task + step];
    for (std::size_t step = 0; step < job.operations.size(); ++step, ++task) {
      end = std::max(end, heads[task] + skeleton.durations[task]);
    }
    tally.add(job, end + job.delivery);
  }
  if (objective != Objective::makespan) return tally.value();
  return std::max(tally.value(), load_bound(instance, skeleton));
}

Time horizon(const Instance& instance) {
  if (const Time sum = one_at_a_time(instance); sum <= max_time) return sum;
  if (!is_plain_job_shop(instance)) {
    within_limit(simple_bound(instance, Objective::makespan), "no schedule ends before");
    return max_time;
  }
  const ShopProblem problem = to_shop_problem(instance);
  const Time listed =
      within_limit(makespan_of(problem, list_schedule(problem, heads_and_tails(problem).tails)),
                   "a first schedule ends at");
  const auto is_weighed = [](const Job& job) { return job.due || job.weight != 1; };
  return std::any_of(instance.jobs.begin(), instance.jobs.end(), is_weighed) ? max_time : listed;
}

Time horizon(const Instance& instance, Objective objective) {
  const Time any = horizon(instance);
  return objective == Objective::makespan ? any : std::min(one_at_a_time(instance), max_time);
}

}  // namespace Disjunctive
