#include "text/names.hh"

#include <algorithm>

#include "text/unicode.hh"

namespace Disjunctive {

std::string job_name(const Instance& instance, int job) {
  const std::string& name = instance.jobs[job].name;
  return name.empty() ? std::to_string(job) : name;
}

std::string machine_name(const Instance& instance, int machine) {
  return instance.machine_names.empty() ? std::to_string(machine) : instance.machine_names[machine];
}

std::string step_name(const Instance& instance, OperationId operation) {
  const Job& job = instance.jobs[operation.job];
  const bool labelled =
      operation.step < std::ssize(job.details) && !job.details[operation.step].label.empty();
  return labelled ? job.details[operation.step].label : std::to_string(operation.step);
}

bool has_labels(const Instance& instance) {
  return std::any_of(instance.jobs.begin(), instance.jobs.end(), [](const Job& job) {
    return std::any_of(job.details.begin(), job.details.end(),
                       [](const OperationDetails& details) { return !details.label.empty(); });
  });
}

const std::string* operator_name(const Instance& instance, OperationId operation) {
  const Job& job = instance.jobs[operation.job];
  const std::optional<int> index = job.details_of(operation.step).operator_index;
  return index && job.operations[operation.step].duration > 0 ? &instance.operator_names[*index]
                                                              : nullptr;
}

std::string describe(const Instance& instance, OperationId operation) {
  return "job " + printable(job_name(instance, operation.job)) + " operation " +
         printable(step_name(instance, operation));
}

}  // namespace Disjunctive
