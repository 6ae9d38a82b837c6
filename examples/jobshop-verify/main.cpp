#include <disjunctive/input_error.hh>
#include <disjunctive/read.hh>
#include <disjunctive/units.hh>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "jobshop-verify/replay.hh"

namespace {

using Disjunctive::InputError;

constexpr const char* help = R"(Usage: jobshop-verify [options] CERTIFICATE INSTANCE
Checks what "jobshop -certificate" wrote, and prints the lower bound that it proves.
Either file may be - for stdin. Give the options with which jobshop read the instance:
  -format NAME  -column ROLE=TITLE  -ignore TITLE  -unit UNIT  -origin DATE
Exit status: 0 if the certificate holds, 1 if not, 2 for bad input.
)";

void set_option(Disjunctive::ReadOptions& reading, const std::string& name,
                const std::string& value) {
  const std::size_t equals = value.find('=');
  if (name == "format") {
    reading.format = Disjunctive::format_named(value);
  } else if (name == "column" && equals != value.npos) {
    reading.columns.emplace_back(value.substr(0, equals), value.substr(equals + 1));
  } else if (name == "ignore") {
    reading.ignored.push_back(value);
  } else if (name == "unit" || name == "origin") {
    (name == "unit" ? reading.unit : reading.origin) = value;
  } else {
    throw InputError("cannot use -" + name + " " + value + "; see -help");
  }
}

int run(const std::vector<std::string>& words) {
  Disjunctive::ReadOptions reading;
  std::vector<std::string> files;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word->size() < 2 || word->front() != '-') {
      files.push_back(*word);
      continue;
    }
    const std::string name = word->substr(word->starts_with("--") ? 2 : 1);
    if (name == "help" || name == "h") return (std::cout << help) ? 0 : 2;
    if (++word == words.end()) throw InputError("option -" + name + " needs a value; see -help");
    set_option(reading, name, *word);
  }
  if (files.size() != 2) throw InputError("give a certificate and an instance; see -help");
  if (files[0] == "-" && files[1] == "-") throw InputError("only one file can come from stdin");

  Disjunctive::ReadReport report;
  const Disjunctive::Instance instance = Disjunctive::read_instance(files[1], reading, report);
  for (const std::string& warning : report.warnings) {
    std::cerr << "jobshop-verify: warning: " << warning << '\n';
  }
  std::ifstream file(files[0] == "-" ? "/dev/stdin" : files[0], std::ios::binary);
  if (!file) throw InputError(files[0] + ": cannot read: " + std::strerror(errno));

  const auto [bound, fault] = Verify::verify(Verify::Shop(instance), file);
  const std::string bound_text = Disjunctive::number_text(instance.units, bound);
  if (fault.empty()) return (std::cout << "lower bound " << bound_text << std::endl) ? 0 : 2;
  std::cerr << "jobshop-verify: the certificate does not hold: " << fault << '\n';
  if (bound > 0)
    std::cerr << "The part before that refutes makespans below " << bound_text << ".\n";
  return 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "jobshop-verify: " << error.what() << '\n';
    return 2;
  }
}
