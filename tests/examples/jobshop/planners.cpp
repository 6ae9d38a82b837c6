#include <disjunctive/read.hh>

#include <fstream>
#include <regex>

#include "support/catch.hh"
#include "workspace.hh"

using namespace Disjunctive::Testing;
using Catch::Contains;

namespace {

/// Each row of the list is a file, options, the optimum or "refused", whether the result warns, and
/// what the case shows. A message must have the option or the name that ends that.
void run_cases(const std::string& list) {
  const Workspace space;
  std::filesystem::copy(CASES, space / "");
  std::ifstream rows(CASES "/" + list);
  const std::regex cells("([^,]*),([^,]*),([^,]*),([^,]*),(.*)");
  const std::regex named(".*(?:names|points to|says that the) (.*)");
  std::string row;
  std::getline(rows, row);
  int count = 0;
  for (std::smatch cell; std::getline(rows, row); ++count) {
    CAPTURE(row);
    REQUIRE(std::regex_match(row, cell, cells));
    if (cell.str(1).ends_with(".xlsx") && !Disjunctive::reads_workbooks()) continue;
    const Outcome outcome =
        space.run("jobshop " + cell.str(1) + " " + cell.str(2) + " -json out.json -csv out.csv");
    const std::string purpose = cell[5];
    if (std::smatch words; std::regex_match(purpose, words, named))
      CHECK_THAT(outcome.err, Contains(words.str(1)));
    CAPTURE(outcome.err);
    CHECK(outcome.status == (cell[3] == "refused" ? 2 : 0));
    if (outcome.status != 0) continue;
    const nlohmann::json answer = nlohmann::json::parse(space.read("out.json"));
    CHECK(answer["status"] == "optimal");
    CHECK(answer["objective_value"].dump() == cell.str(3));
    if (cell[4] != "") CHECK(answer["warnings"].empty() == (cell[4] == "no"));
    for (const std::string warning : answer["warnings"]) {
      CHECK_THAT(outcome.err, Contains(warning));
      CHECK_THAT(outcome.out, Contains(warning));
    }
    if (cell.str(2).find("-freeze") != std::string::npos) continue;
    for (const char* plan : {" -check out.json", " -check out.csv"}) {
      CHECK(space.run("jobshop " + cell.str(1) + " " + cell.str(2) + plan).status == 0);
    }
  }
  CHECK(count >= 10);
}

}  // namespace

TEST_CASE("tables that are easily misread give their optimum, a warning, or the cause") {
  run_cases("expected.csv");
}

TEST_CASE("layouts from public repositories do so too") {
  run_cases("public.csv");
}

TEST_CASE("the workshop goes from its tables to a chart, and is planned again after a breakdown") {
  const Workspace space;
  std::filesystem::copy(WORKSHOP, space / "");
  const std::string shop =
      "jobshop orders.csv -objective tardiness -setups setups.csv -column family=Wood ";
  const Outcome first =
      space.run(shop + "-downtime downtime.csv -csv plan.csv -json plan.json -gantt plan.svg");
  CHECK_THAT(first.out,
             Contains("optimal") && Contains("duration=\"Run time (h)\"") && !Contains("warning"));
  CHECK_THAT(space.read("plan.svg"), Contains(">2027-03-01 12:00<") && Contains("operation 20"));
  const std::string check = shop + "-downtime breakdown.csv -check ";
  const std::string replan =
      shop + "-downtime breakdown.csv -freeze '2027-03-01 09:00' -csv new.csv -initial ";
  for (const std::string plan : {"plan.csv", "plan.json"}) {
    const Outcome again = space.run(replan + plan);
    CHECK_THAT(again.out, Contains("optimal"));
    CHECK(space.run(check + "new.csv").status == 0);
    CHECK(space.run(check + plan).status == 1);
  }
  CHECK_THAT(space.run(shop + "-csv setups.csv").err, Contains("would overwrite"));
  CHECK_THAT(space.run(shop + "-freeze 3").err, Contains("needs -initial"));
}

TEST_CASE("a limit on the makespan is in the user's units") {
  const Workspace space;
  CHECK(space.answer(CASES "/decimal.csv -max-makespan 6.25")["status"] == "optimal");
  CHECK(space.answer(CASES "/decimal.csv -max-makespan 6.2")["status"] == "infeasible");
  CHECK(space.answer(CASES "/clock-times.csv -max-makespan 2:55")["status"] == "optimal");
}
