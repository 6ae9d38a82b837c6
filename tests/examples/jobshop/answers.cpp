#include "support/catch.hh"
#include "workspace.hh"

using Catch::Contains;
using Catch::StartsWith;
using Disjunctive::Testing::Workspace;

TEST_CASE("each search proves the optimum, and refutes one less") {
  const Workspace folder;
  const long optimum = Workspace::optimum();
  for (const std::string options :
       {"", "-threads 2", "-branching failure", "-branching failure -threads 2", "-branching block",
        "-branching carlier-pinson -shaving node", "-branching edge-finder -propagation unary",
        "-branching greedy -probing root -c-d 20 -a-d 5", "-propagation gecode -ipl advanced",
        "-restart luby -restart-scale 2 -nogoods", "-restart none", "-mode time -samples 2"}) {
    CAPTURE(options);
    const auto best = folder.answer("shop.txt " + options);
    CHECK((best["status"] == "optimal" && best["makespan"] == optimum &&
           best["lower_bound"] == optimum));
    const auto none =
        folder.answer(options + " -max-makespan " + std::to_string(optimum - 1) + " shop.txt");
    CHECK((none["status"] == "infeasible" && none["starts"].is_null() &&
           none["lower_bound"] == optimum));
  }
  CHECK(folder.answer("-max-makespan 99999999999 shop.txt")["makespan"] == optimum);
}

TEST_CASE("a proof that ends at a restart counts as a proof") {
  const Workspace folder;
  for (int scale = 1; scale <= 6; ++scale) {
    const std::string restarts =
        " -restart linear -nogoods -restart-scale " + std::to_string(scale);
    for (const std::string search : {"failure", "edge-finder", "greedy"}) {
      CHECK(folder.answer(("shop.txt -branching " + search).append(restarts))["status"] ==
            "optimal");
    }
  }
}

TEST_CASE("several threads record no no-goods") {
  const Workspace folder;
  const std::string command =
      "jobshop ta01 -mode stat -max-makespan 1230 -fail 200 -restart linear -restart-scale 5 "
      "-nogoods";
  CHECK_THAT(folder.run(command).out, !Contains("no-goods     0\n"));
  CHECK_THAT(folder.run(command + " -threads 2").out, Contains("no-goods     0\n"));
}

TEST_CASE("each bound and each heuristic answers on the right side of the optimum") {
  const Workspace folder;
  for (const std::string name :
       {"preemptive", "one-machine", "delayed", "machines:2", "local", "shaving"}) {
    const auto result = folder.answer("shop.txt -bound " + name);
    CHECK((result["makespan"].is_null() && result["lower_bound"] >= 23 &&
           result["lower_bound"] <= Workspace::optimum()));
  }
  CHECK(folder.answer("shop.txt -bound machines:3")["lower_bound"] == Workspace::optimum());
  for (const std::string name :
       {"dispatch", "bottleneck", "bottleneck:2", "shuffle", "tabu -time 200"}) {
    CHECK(folder.answer("shop.txt -heuristic " + name)["makespan"] >= Workspace::optimum());
  }
  CHECK(folder.answer("shop.txt -heuristic dispatch -max-makespan 5")["status"] == "infeasible");
}

TEST_CASE("a search that is stopped claims no proof") {
  const Workspace folder;
  for (const std::string limit :
       {"-node 5", "-fail 3", "-time 30", "-solutions 1", "-node 50 -threads 2"}) {
    for (const std::string search :
         {"-branching failure -max-makespan 9999 ", "-branching block ", ""}) {
      CAPTURE(search, limit);
      const auto result = folder.answer(("ta21 " + search).append(limit));
      CHECK((result["status"] == "feasible" || result["status"] == "unknown"));
      CHECK(result["lower_bound"] <= 1642);
    }
  }
  CHECK(folder.answer("ta21 -branching failure -max-makespan 1640 -node 5")["status"] == "unknown");
}

TEST_CASE("the summary is for people, and the driver's modes vary it") {
  const Workspace folder;
  CHECK_THAT(
      folder.run("jobshop - <shop.txt").out,
      StartsWith("instance     stdin: 4 jobs, 3 machines, 12 operations\nstatus       optimal\n") &&
          Contains("\njob 3: M2 "));
  CHECK_THAT(folder.run("jobshop shop.txt -branching block -mode stat").out,
             Contains("propagations") && !Contains("job 3"));
  CHECK_THAT(folder.run("jobshop shop.txt -mode time -iterations 2").out, Contains("runtime"));
  CHECK_THAT(folder.run("jobshop shop.txt -trace commit").err, Contains("commit"));
  CHECK(
      folder.run("jobshop shop.txt -file-sol each -print-last false -file-stat stat").out.empty());
  CHECK_THAT(folder.read("each"), StartsWith("makespan "));
  CHECK_THAT(folder.read("stat"), Contains("optimal"));
  CHECK_THAT(folder.run("jobshop -help").out, StartsWith("Examples:"));
}

TEST_CASE("a mistyped option, or one that would be ignored, is a usage error") {
  const Workspace folder;
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"-thread 2", "did you mean -threads"},
      {"-time 10s", "milliseconds"},
      {"-time -1", "milliseconds"},
      {"-threads two", "a number"},
      {"-threads nan", "a number"},
      {"-node 1e3", "whole number"},
      {"-branching blok", "one of"},
      {"-bound machines:0", "one of"},
      {"-bound cuts:4", "one of"},
      {"-propagation unary -ipl ad", "some of"},
      {"-json", "needs a value"},
      {"-json -csv", "file name"},
      {"-seed 1 -seed 2", "twice"},
      {"-decay 0.9", "no effect"},
      {"other.txt", "one instance"},
      {"-bound local -heuristic tabu", "does not go with"},
      {"-bound local -branching block", "does not go with"},
      {"-bound local -gantt a.svg", "makes none"},
      {"-ipl dom", "-propagation"},
      {"-samples 3", "-mode time"},
      {"-branching block -nogoods true", "-restart"},
      {"-mode gist -json a", "does not go with"},
      {"-heuristic dispatch -initial a", "shuffle or tabu"}};
  for (const auto& [options, cause] : mistakes) {
    const auto outcome = folder.run("jobshop shop.txt " + options);
    CAPTURE(options);
    CHECK((outcome.status == 2 && outcome.out.empty()));
    CHECK_THAT(outcome.err, Contains(cause));
  }
  CHECK(folder.run("jobshop").status == 2);
  CHECK(folder.run("jobshop ta81").status == 2);
  CHECK(
      folder.run("unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM; jobshop -mode gist ta01").status ==
      2);
}
