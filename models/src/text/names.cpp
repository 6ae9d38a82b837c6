#include "text/names.hh"

#include "text/unicode.hh"

namespace Disjunctive {

std::string job_name(const Instance& instance, int job) {
  const std::string& name = instance.jobs[job].name;
  return name.empty() ? std::to_string(job) : name;
}

std::string machine_name(const Instance& instance, int machine) {
  return instance.machine_names.empty() ? std::to_string(machine) : instance.machine_names[machine];
}

const std::string* operator_name(const Instance& instance, OperationId operation) {
  const Job& job = instance.jobs[operation.job];
  const std::optional<int> index = job.details_of(operation.step).operator_index;
  return index && job.operations[operation.step].duration > 0 ? &instance.operator_names[*index]
                                                              : nullptr;
}

std::string describe(const Instance& instance, OperationId operation) {
  return "job " + printable(job_name(instance, operation.job)) + " operation " +
         std::to_string(operation.step);
}

}  // namespace Disjunctive
