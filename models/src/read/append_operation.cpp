#include "read/append_operation.hh"

#include <algorithm>

namespace Disjunctive {

void append_operation(const Source& source, int line, Job& job, std::span<const Operation> choices,
                      OperationDetails details) {
  const auto zeros = std::count_if(choices.begin(), choices.end(),
                                   [](const Operation& choice) { return choice.duration == 0; });
  if (zeros == 0) {
    details.alternatives.assign(choices.begin() + 1, choices.end());
  } else if (zeros < std::ssize(choices)) {
    source.fail(line,
                "an operation has duration 0 on only some of its machines; leave out those that "
                "cannot run it");
  }
  if (!job.details.empty() || details != OperationDetails{}) {
    job.details.resize(job.operations.size());
    job.details.push_back(std::move(details));
  }
  job.operations.push_back(choices.front());
}

}  // namespace Disjunctive
