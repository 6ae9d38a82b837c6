#include <disjunctive/read.hh>

#include <disjunctive/check.hh>
#include <disjunctive/taillard.hh>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

namespace Disjunctive {

Instance parse_instance(std::string_view bytes, const std::string& file_name,
                        const std::string& /*member*/) {
  Instance instance;
  instance.name = std::filesystem::path(file_name).stem().string();
  std::istringstream text{std::string(bytes)};
  int jobs = -1;
  for (std::string line; std::getline(text, line);) {
    std::istringstream numbers(line);
    Job job;
    for (Operation next; numbers >> next.machine >> next.duration && next.machine != -1;) {
      job.operations.push_back(next);
    }
    if (job.operations.empty()) continue;
    if (jobs >= 0) {
      instance.jobs.push_back(std::move(job));
    } else {
      jobs = job.operations[0].machine;
      instance.machine_count = job.operations[0].duration;
    }
  }
  if (jobs != std::ssize(instance.jobs)) throw InputError(file_name + ": wrong number of jobs");
  validate(instance);
  return instance;
}

Instance read_instance(const std::string& source) {
  std::ifstream file(source);
  if (!file && source != "-") {
    if (auto built_in = taillard(source)) return *built_in;
    throw InputError(source + ": cannot open");
  }
  std::ostringstream bytes;
  bytes << (source == "-" ? std::cin.rdbuf() : file.rdbuf());
  return parse_instance(bytes.str(), source);
}

}  // namespace Disjunctive
