#include "workspace.hh"

#include <disjunctive/read.hh>

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "support/small_shops.hh"

namespace Disjunctive::Testing {
namespace {

constexpr const char* first_shop = "4 3\n0 5 1 9 2 4\n0 7 2 8 1 3\n1 6 0 8 2 7\n2 2 0 3 1 9\n";

}  // namespace

Workspace::Workspace() {
  std::string pattern = std::filesystem::temp_directory_path() / "jobshop-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a folder");
  folder_ = pattern;
  write("shop.txt", first_shop);
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Outcome Workspace::run(const std::string& commands) const {
  const std::string programs = std::filesystem::path(JOBSHOP).parent_path();
  const std::string line = "cd '" + folder_.string() + "' && PATH='" + programs + "':$PATH && {\n" +
                           commands + "\n} </dev/null >.out 2>.err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

nlohmann::json Workspace::answer(const std::string& arguments) const {
  const Outcome outcome = run("jobshop " + arguments + " -json -");
  if (outcome.status != 0) throw std::runtime_error(arguments + ": " + outcome.err);
  return nlohmann::json::parse(outcome.out);
}

void Workspace::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ / name) << content;
}

std::string Workspace::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ / name).rdbuf();
  return content.str();
}

long Workspace::optimum() {
  static const long value =
      brute_force_optimum(to_shop_problem(parse_instance(first_shop))).value();
  return value;
}

}  // namespace Disjunctive::Testing
