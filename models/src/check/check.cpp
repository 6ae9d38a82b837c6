#include <disjunctive/check.hh>

#include <disjunctive/units.hh>

#include <algorithm>
#include <limits>

#include "check/occupation.hh"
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
    if (violations_.empty()) check_choices();
    if (violations_.empty()) {
      check_jobs();
      check_resources();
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

  void check_choices() {
    if (schedule_.machines.empty()) return;
    const auto same_size = [](const auto& left, const auto& right) {
      return left.size() == right.size();
    };
    if (!std::equal(schedule_.machines.begin(), schedule_.machines.end(), schedule_.starts.begin(),
                    schedule_.starts.end(), same_size)) {
      violations_.emplace_back("the schedule does not have one machine for each start");
      return;
    }
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      for (int step = 0; step < steps(job); ++step) {
        const int machine = schedule_.machines[job][step];
        if (chosen_operation(instance_, schedule_, {job, step}).machine == machine) continue;
        const bool known = machine >= 0 && machine < instance_.machine_count;
        violations_.push_back(describe(instance_, {job, step}) + " cannot run on " +
                              (known ? name_of(ResourceKind::machine, machine)
                                     : "unknown machine " + to_string(machine)));
      }
    }
  }

  void check_jobs() {
    for (int number = 0; number < std::ssize(instance_.jobs); ++number) {
      const Job& job = instance_.jobs[number];
      for (int step = 0; step < steps(number); ++step) {
        const OperationId id{number, step};
        if (step > 0 && !instance_.open_shop) {
          check_order(
              {{number, step - 1}, id, job.details.empty() ? 0 : job.details[step].min_wait});
        } else if (start(id) < job.release) {
          report_start(id, job.release > 0 ? "before its release date " + instant(job.release)
                                           : "before time 0");
        }
        if (!job.details.empty()) check_limits(id, job.details[step]);
      }
      if (!job.deadline) continue;
      if (const Time last = job_end(instance_, schedule_, number).value_or(0);
          last > *job.deadline) {
        violations_.push_back(name_of(ResourceKind::job, number) + " ends at " + instant(last) +
                              ", after its deadline " + instant(*job.deadline));
      }
    }
    for (const DelayedPrecedence& precedence : instance_.precedences) check_order(precedence);
  }

  void check_limits(OperationId id, const OperationDetails& details) {
    if (details.earliest_start > 0 && start(id) < details.earliest_start) {
      report_start(id, "before its earliest start " + instant(details.earliest_start));
    }
    if (details.latest_start && start(id) > *details.latest_start) {
      report_start(id, "after its latest start " + instant(*details.latest_start));
    }
    const OperationId previous{id.job, id.step - 1};
    if (id.step == 0 || !details.max_wait || start(id) <= end(previous) + *details.max_wait) return;
    report_start(id, "more than " + length(*details.max_wait) + " after " +
                         describe(instance_, previous) + " ends at " + instant(end(previous)));
  }

  void check_order(const DelayedPrecedence& precedence) {
    const auto& [before, after, delay] = precedence;
    if (start(after) >= end(before) + delay) return;
    report_start(after, (delay > 0 ? "less than " + length(delay) + " after " : "before ") +
                            describe(instance_, before) + " ends at " + instant(end(before)));
  }

  void check_resources() {
    for (const ResourceKind kind : resource_kinds) {
      const std::vector<Visit> visits = visits_of(instance_, schedule_, kind);
      check_overlaps(kind, visits);
      if (kind != ResourceKind::machine) continue;
      if (!instance_.setups.empty()) check_setups(visits);
      if (!instance_.downtime.empty()) check_downtime(visits);
    }
  }

  /// An operation that starts on a busy resource is reported with the one that holds it longest.
  void check_overlaps(ResourceKind kind, const std::vector<Visit>& visits) {
    const Visit* holder = nullptr;
    for (const Visit& visit : visits) {
      const bool held = holder != nullptr && holder->resource == visit.resource;
      if (held && visit.start < holder->end) report(kind, visit, "overlaps " + with_times(*holder));
      if (!held || visit.end > holder->end) holder = &visit;
    }
  }

  void check_setups(const std::vector<Visit>& visits) {
    const SetupTable setups(instance_);
    for (std::size_t at = 0; at < visits.size(); ++at) {
      const int setup = setups.before(visits, at);
      const bool first = !has_previous(visits, at);
      if (setup == 0 || visits[at].start >= (first ? 0 : visits[at - 1].end) + setup) continue;
      report(ResourceKind::machine, visits[at],
             "needs a setup of " + length(setup) + " after " +
                 (first ? "time 0" : with_times(visits[at - 1])));
    }
  }

  void check_downtime(const std::vector<Visit>& visits) {
    const DowntimeTable downtime(instance_);
    for (const Visit& visit : visits) {
      if (const Downtime* down = downtime.first_within(visit.resource, visit.start, visit.end)) {
        report(ResourceKind::machine, visit,
               "overlaps the downtime from " + instant(down->start) + " to " + instant(down->end));
      }
    }
  }

  void check_makespan() {
    Time latest = 0;
    for (int job = 0; job < std::ssize(instance_.jobs); ++job) {
      latest = std::max(latest, job_end(instance_, schedule_, job).value_or(0));
    }
    if (latest == schedule_.makespan) return;
    violations_.push_back("the makespan is " + length(latest) + ", but the schedule says " +
                          length(schedule_.makespan));
  }

  void report_start(OperationId id, const std::string& fault) {
    violations_.push_back(describe(instance_, id) + " starts at " + instant(start(id)) + ", " +
                          fault);
  }
  void report(ResourceKind kind, const Visit& visit, const std::string& fault) {
    violations_.push_back(name_of(kind, visit.resource) + ": " + with_times(visit) + " " + fault);
  }
  [[nodiscard]] std::string name_of(ResourceKind kind, int resource) const {
    if (kind == ResourceKind::job) return "job " + printable(job_name(instance_, resource));
    if (kind == ResourceKind::worker)
      return "operator " + printable(instance_.operator_names[resource]);
    return "machine " + printable(machine_name(instance_, resource));
  }
  [[nodiscard]] std::string with_times(const Visit& visit) const {
    return describe(instance_, visit.id) + " (" + instant(visit.start) + " to " +
           instant(visit.end) + ")";
  }
  [[nodiscard]] std::string instant(Time time) const { return instant_text(instance_.units, time); }
  [[nodiscard]] std::string length(Time time) const { return length_text(instance_.units, time); }
  [[nodiscard]] int steps(int job) const {
    return static_cast<int>(instance_.jobs[job].operations.size());
  }
  [[nodiscard]] Time start(OperationId id) const { return schedule_.starts[id.job][id.step]; }
  [[nodiscard]] Time end(OperationId id) const {
    return start(id) + as_run(instance_, schedule_, id).duration;
  }

  const Instance& instance_;
  const Schedule& schedule_;
  std::vector<std::string> violations_;
};

}  // namespace

std::vector<std::string> check(const Instance& instance, const Schedule& schedule) {
  return Checker(instance, schedule).run();
}

}  // namespace Disjunctive
