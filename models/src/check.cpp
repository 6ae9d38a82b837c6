#include <disjunctive/check.hh>

#include <algorithm>
#include <limits>
#include <tuple>

#include "text/names.hh"
#include "text/unicode.hh"

namespace Disjunctive {
namespace {

using std::to_string;

class Checker {
 public:
  Checker(const Instance& instance, const Schedule& schedule)
      : instance_(instance), schedule_(schedule) {}

  std::vector<std::string> run() {
    check_shape();
    if (violations_.empty()) {
      check_jobs();
      check_machines();
      check_makespan();
    }
    return std::move(violations_);
  }

 private:
  /// One start for each operation, small enough that no sum below overflows.
  void check_shape() {
    if (schedule_.starts.size() != instance_.jobs.size()) {
      violations_.push_back("the schedule has " + to_string(schedule_.starts.size()) +
                            " jobs, but the instance has " + to_string(instance_.jobs.size()));
      return;
    }
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      if (std::ssize(schedule_.starts[job]) != steps(job)) {
        violations_.push_back("job " + printable(job_name(instance_, job)) + " has " +
                              to_string(steps(job)) + " operations, but " +
                              to_string(schedule_.starts[job].size()) + " starts");
        continue;
      }
      for (int step = 0; step < steps(job); ++step) {
        if (start({job, step}) > std::numeric_limits<Time>::max() / 2) {
          report_start({job, step}, "which is out of range");
        }
      }
    }
  }

  void check_jobs() {
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      const int release = instance_.jobs[job].release;
      if (steps(job) > 0 && start({job, 0}) < release) {
        report_start({job, 0}, release > 0 ? "before its release date " + to_string(release)
                                           : "before time 0");
      }
      for (int step = 1; step < steps(job); ++step) check_order({{job, step - 1}, {job, step}, 0});
    }
    for (const DelayedPrecedence& precedence : instance_.precedences) check_order(precedence);
  }

  void check_order(const DelayedPrecedence& precedence) {
    const auto& [before, after, delay] = precedence;
    if (start(after) >= end(before) + delay) return;
    report_start(after, (delay > 0 ? "less than " + to_string(delay) + " after " : "before ") +
                            describe(instance_, before) + " ends at " + to_string(end(before)));
  }

  /// An operation that starts on a busy machine is reported with the one that holds it longest.
  void check_machines() {
    std::vector<std::tuple<int, Time, int, int>> visits;
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      for (int step = 0; step < steps(job); ++step) {
        const auto [machine, duration] = operation({job, step});
        if (duration > 0) visits.emplace_back(machine, start({job, step}), job, step);
      }
    }
    std::sort(visits.begin(), visits.end());
    int held_machine = -1;
    OperationId holder;
    for (const auto& [machine, time, job, step] : visits) {
      const OperationId visitor{job, step};
      if (machine == held_machine && time < end(holder)) {
        violations_.push_back("machine " + printable(machine_name(instance_, machine)) + ": " +
                              with_times(visitor) + " overlaps " + with_times(holder));
      }
      if (machine != held_machine || end(visitor) > end(holder)) holder = visitor;
      held_machine = machine;
    }
  }

  void check_makespan() {
    Time latest = 0;
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      if (steps(job) == 0) continue;
      latest = std::max(latest, end({job, steps(job) - 1}) + instance_.jobs[job].delivery);
    }
    if (latest == schedule_.makespan) return;
    violations_.push_back("the makespan is " + to_string(latest) + ", but the schedule says " +
                          to_string(schedule_.makespan));
  }

  void report_start(OperationId id, const std::string& fault) {
    violations_.push_back(describe(instance_, id) + " starts at " + to_string(start(id)) + ", " +
                          fault);
  }
  [[nodiscard]] std::string with_times(OperationId id) const {
    return describe(instance_, id) + " (" + to_string(start(id)) + " to " + to_string(end(id)) +
           ")";
  }
  [[nodiscard]] int steps(int job) const {
    return static_cast<int>(instance_.jobs[job].operations.size());
  }
  [[nodiscard]] const Operation& operation(OperationId id) const {
    return instance_.jobs[id.job].operations[id.step];
  }
  [[nodiscard]] Time start(OperationId id) const { return schedule_.starts[id.job][id.step]; }
  [[nodiscard]] Time end(OperationId id) const { return start(id) + operation(id).duration; }

  const Instance& instance_;
  const Schedule& schedule_;
  std::vector<std::string> violations_;
};

}  // namespace

std::vector<std::string> check(const Instance& instance, const Schedule& schedule) {
  return Checker(instance, schedule).run();
}

}  // namespace Disjunctive
