#include <disjunctive/read.hh>

#include "support/catch.hh"
#include "support/real_shops.hh"
#include "workspace.hh"

using namespace Disjunctive;
using Testing::Workspace;

namespace {

constexpr const char* workshop = R"({"data": [
  {"job": "A", "operation": 0, "machine": "S1", "duration": 6, "family": "oak", "due": 16, "weight": 2},
  {"job": "A", "operation": 0, "machine": "S2", "duration": 7, "family": "oak"},
  {"job": "A", "operation": 1, "machine": "Kiln", "duration": 5, "max_wait": 0, "operator": "Fitter"},
  {"job": "B", "operation": 0, "machine": "S1", "duration": 3, "family": "pine", "due": 9, "deadline": 30},
  {"job": "B", "operation": 1, "machine": "Kiln", "duration": 4, "min_wait": 1},
  {"job": "C", "operation": 0, "machine": "S2", "duration": 4, "family": "pine", "due": 12, "weight": 3},
  {"job": "C", "operation": 1, "machine": "S1", "duration": 5, "family": "oak", "operator": "Fitter"}],
  "setups": [{"from": null, "to": "oak", "time": 2}, {"from": "pine", "to": "oak", "time": 5},
             {"machine": "S2", "from": "pine", "to": "oak", "time": 1}],
  "downtime": [{"machine": "Kiln", "start": 10, "end": 14}]})";

constexpr const char* methods[] = {"", " -threads 2", " -branching shop-search",
                                   " -branching shop-search -threads 2", " -branching failure"};

}  // namespace

TEST_CASE(
    "each method proves brute force's optimum of a real shop, and its plan passes the check") {
  const Workspace folder;
  folder.write("real.json", workshop);
  for (const auto& [name, objective] : {std::pair("makespan", Objective::makespan),
                                        {"tardiness", Objective::tardiness},
                                        {"completion", Objective::completion},
                                        {"lateness", Objective::lateness}}) {
    const Time optimum = Testing::brute_force_optimum(parse_instance(workshop), objective).value();
    const std::string shop = std::string("real.json -objective ") + name;
    for (const char* method : methods) {
      CAPTURE(name, method);
      const auto answer = folder.answer(shop + method + " -csv plan.csv");
      CHECK((answer["status"] == "optimal" && answer["objective_value"] == optimum &&
             answer["lower_bound"] == optimum));
      CHECK(folder.answer(shop + " -check plan.csv")["objective_value"] == optimum);
    }
    for (const char* method : {methods[0], methods[2]}) {
      const auto resumed = folder.answer(shop + method + " -initial plan.csv");
      CHECK((resumed["status"] == "optimal" && resumed["objective_value"] == optimum));
    }
  }
}

TEST_CASE("deadlines that cannot be met are infeasible, and the default solver names the jobs") {
  const Workspace folder;
  folder.write("tight.csv", "job,machine,duration,deadline\nA,M,4,7\nB,M,2,50\nC,M,4,7\n");
  for (const std::string method : methods) {
    CAPTURE(method);
    const auto answer = nlohmann::json::parse(folder.run("jobshop tight.csv -json -" + method).out);
    CHECK(answer["status"] == "infeasible");
    if (method.empty()) CHECK(answer["conflict"] == nlohmann::json{0, 2});
  }
}
