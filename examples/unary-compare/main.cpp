#include <disjunctive/read.hh>

#include <algorithm>
#include <iostream>

#include "common/output_file.hh"
#include "options.hh"
#include "report.hh"

namespace {

using namespace Disjunctive;
using namespace Disjunctive::Compare;
using Programs::OutputFile;

std::vector<Workload> workloads_of(const Options& options) {
  std::vector<Workload> workloads;
  for (const std::string& source : options.instances) {
    workloads.push_back(job_shop_workload(read_instance(source), options.max_makespan));
  }
  for (const int size : options.sizes) {
    workloads.push_back(generated_workload(size, options.overlap, options.seed));
  }
  for (Workload& workload : workloads) workload.form = options.form;
  return workloads;
}

/// Nothing for an empty path. Refuses now what could not be written, or would overwrite an input.
std::optional<OutputFile> output_for(const std::string& path, const Options& options) {
  if (path.empty()) return std::nullopt;
  OutputFile file(path);
  for (const std::string& source : options.instances) {
    if (file.is_file(source) || file.is_file(source.substr(0, source.rfind(':')))) {
      throw InputError(path + " is an input, and would be overwritten");
    }
  }
  return file;
}

void run(const Options& options) {
  const std::optional<OutputFile> csv = output_for(options.csv, options);
  const std::optional<OutputFile> svg = output_for(options.svg, options);
  if (csv && svg && csv->clashes_with(*svg)) throw InputError("-csv and -svg name the same file");
  const bool stdout_taken =
      (csv && csv->is_standard_output()) || (svg && svg->is_standard_output());
  std::ostream& tables = stdout_taken ? std::cerr : std::cout;

  Results results;
  for (const Workload& workload : workloads_of(options)) {
    const int steps = std::clamp(50'000 / std::max(workload.problem.size(), 1), 5, 1000);
    const Compare::Effort effort{options.repeats, options.fixpoints.value_or(steps),
                                 static_cast<std::uint64_t>(options.nodes.value_or(2 * steps)),
                                 static_cast<unsigned>(options.seed)};
    tables << (results.empty() ? "" : "\n") << workload.name << ", makespan at most "
           << workload.horizon << std::endl;
    results.push_back(measure(workload, options.contenders, effort));
    print_table(tables, results.back());
  }
  if (csv) csv->write([&](std::ostream& out) { write_csv(out, results); });
  if (svg) svg->write([&](std::ostream& out) { write_plot(out, results); });
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const Options options = parse_options({argv + 1, argv + argc});
    if (options.help) {
      std::cout << usage;
    } else {
      run(options);
    }
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "unary-compare: " << error.what() << '\n';
    return 2;
  }
}
