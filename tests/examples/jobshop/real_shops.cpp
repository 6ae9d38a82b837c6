#include <regex>

#include "support/catch.hh"
#include "workspace.hh"

using Catch::Contains;
using Disjunctive::Testing::Workspace;

namespace {

void write_workshop(const Workspace& folder) {
  folder.write("real.json", R"({"data": [
    {"job": "A", "operation": 0, "machine": "S1", "duration": 6, "family": "oak", "due": 20, "weight": 2},
    {"job": "A", "operation": 0, "machine": "S2", "duration": 7, "family": "oak"},
    {"job": "A", "operation": 1, "machine": "Kiln", "duration": 9, "max_wait": 0, "operator": "=<Ann>"},
    {"job": "B", "operation": 0, "machine": "S1", "duration": 3, "due": 10}],
    "setups": [{"from": null, "to": "oak", "time": 2}],
    "downtime": [{"machine": "Kiln", "start": 10, "end": 14}]})");
  folder.write("plan.csv", "job,machine,start\nA,S2,7\nA,Kiln,14\nB,S1,0\n");
}

}  // namespace

TEST_CASE("every output shows the features of a real shop") {
  const Workspace folder;
  write_workshop(folder);
  const auto outcome = folder.run(
      "jobshop real.json -objective tardiness -check plan.csv -csv out.csv -json out.json "
      "-gantt out.svg -dot out.dot -file-sol stdout");
  CHECK_THAT(outcome.out, Contains("tardiness    6\n") &&
                              Contains("late         1 job: A by 3\n") &&
                              Contains("S2 7-14 after setup 2, Kiln 14-23 with =<Ann>; late by 3"));
  CHECK(folder.read("out.csv") ==
        "job,operation,machine,start,duration,end,setup,operator,due,late\n"
        "A,0,S2,7,7,14,2,,20,3\nA,1,Kiln,14,9,23,0,'=<Ann>,20,3\nB,0,S1,0,3,3,0,,10,0\n");
  CHECK_THAT(folder.read("out.svg"), Contains("class='setup'") && Contains("class='downtime'") &&
                                         Contains("A (late by 3)") && !Contains("<Ann>"));
  CHECK_THAT(folder.read("out.dot"), Contains("machine S2") && Contains("wait ≤ 0"));
  for (const std::string plan : {"out.csv", "out.json"}) {
    const auto answer = folder.answer("real.json -objective completion -check " + plan);
    CHECK((answer["objective"] == "completion" && answer["objective_value"] == 49 &&
           answer["makespan"] == 23 && answer["warnings"].empty()));
    CHECK(answer["machine_indices"] == nlohmann::json{{1, 2}, {0}});
  }
  folder.write("bad.csv", "job,machine,start\nA,S2,1\nA,Kiln,9\nB,S1,0\n");
  const auto refused = folder.run("jobshop real.json -check bad.csv");
  CHECK(refused.status == 1);
  CHECK_THAT(refused.out,
             Contains("setup of 2") && Contains("more than 0") && Contains("downtime"));
}

TEST_CASE("zero is no bound on the lateness, and tardiness without due dates warns") {
  const Workspace folder;
  folder.write("one.csv", "job,machine,duration,due\nA,M,2,10\n");
  folder.write("plan.csv", "job,start\nA,5\n");
  const auto early = folder.answer("one.csv -objective lateness -check plan.csv");
  CHECK((early["status"] == "feasible" && early["objective_value"] == -3 &&
         early["lower_bound"] == -8));
  folder.write("one.csv", "job,machine,duration\nA,M,2\n");
  CHECK(folder.answer("one.csv -objective tardiness -check plan.csv")["warnings"].size() == 1);
}

TEST_CASE("a method that would ignore a feature, an objective or an option names it") {
  const Workspace folder;
  write_workshop(folder);
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"real.json -bound local", "-bound local does not handle choices"},
      {"real.json -heuristic dispatch", "-heuristic dispatch does not handle choices"},
      {"real.json -branching block", "-branching block does not handle choices"},
      {"shop.txt -bound local -objective completion", "not -objective completion"},
      {"shop.txt -heuristic tabu -objective tardiness", "not -objective tardiness"},
      {"shop.txt -branching greedy -objective completion", "not -objective completion"},
      {"shop.txt -objective lateness", "due date"},
      {"shop.txt -format json", "invalid JSON"},
      {"ta01 -format open", "-format"},
      {"shop.txt -branching shop-search -restart luby", "-restart does not go with"},
      {"shop.txt -branching shop-search -c-d 2", "-c-d does not go with"},
      {"shop.txt -branching shop-search -mode gist", "gist does not go with"}};
  for (const auto& [arguments, cause] : mistakes) {
    const auto outcome = folder.run("jobshop " + arguments);
    CAPTURE(arguments);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
  }
}

TEST_CASE("the files of the first release still open, and give the same results") {
  const Workspace folder;
  for (const char* name : {"orders.csv", "plan.csv", "plan.json"}) {
    std::filesystem::copy(std::filesystem::path(RELEASED_FILES) / name, folder / name);
  }
  const auto stored = nlohmann::json::parse(folder.read("plan.json"));
  for (const std::string plan : {"plan.csv", "plan.json"}) {
    const auto answer = folder.answer("orders.csv -csv again.csv -check " + plan);
    for (const char* key : {"format_version", "makespan", "job_names", "machine_names",
                            "machine_indices", "starts"}) {
      CHECK(answer[key] == stored[key]);
    }
    // The steps' labels come in one more column, after those that were there.
    const std::regex last_column(",[^,\n]*\n");
    CHECK(std::regex_replace(folder.read("again.csv"), last_column, "\n") ==
          folder.read("plan.csv"));
  }
  CHECK(folder.answer("orders.csv")["makespan"] == stored["makespan"]);
}
