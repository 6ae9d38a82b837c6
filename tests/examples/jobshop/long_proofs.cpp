#include <string>

#include "support/catch.hh"
#include "workspace.hh"

using namespace Disjunctive::Testing;
using Catch::Contains;

TEST_CASE("-refute answers infeasible, or with a schedule, or unknown") {
  const Workspace space;
  const std::string below = std::to_string(Workspace::optimum() - 1);
  const auto none = space.answer("shop.txt -refute " + below);
  CHECK(none["status"] == "infeasible");
  CHECK(none["lower_bound"] == Workspace::optimum());
  CHECK(space.answer("shop.txt -refute " + std::to_string(Workspace::optimum()))["makespan"] ==
        Workspace::optimum());
  CHECK(space.answer("ta21 -refute 1630 -node 500")["status"] == "unknown");

  REQUIRE(space.run("jobshop shop.txt -json best.json").status == 0);
  CHECK(space.answer("shop.txt -initial best.json -refute " + below)["status"] == "infeasible");
  CHECK_THAT(space.run("jobshop shop.txt -initial best.json -json best.json -refute " + below).err,
             Contains("write to another file"));

  space.write("due.csv", "job,machine,duration,due\nA,Saw,1.5,4\nB,Saw,1,5\n");
  CHECK(space.answer("due.csv -objective lateness -refute -2.6")["status"] == "infeasible");
  CHECK(space.answer("due.csv -objective lateness -refute -2.5")["objective_value"] == -2.5);
  CHECK_THAT(space.run("jobshop shop.txt -refute soon").err, Contains("-refute"));
  CHECK_THAT(space.run("jobshop shop.txt -refute 5 -bound local").err,
             Contains("does not go with"));
}

TEST_CASE("jobshop-verify tells a proof, a false one and bad input apart") {
  const Workspace space;
  const Outcome proved =
      space.run("jobshop shop.txt -certificate proof >/dev/null && jobshop-verify proof shop.txt");
  CHECK(proved.status == 0);
  CHECK(proved.out == "lower bound " + std::to_string(Workspace::optimum()) + "\n");
  const Outcome boast = space.run("sed 's/^bound /bound 1/' proof | jobshop-verify - shop.txt");
  CHECK(boast.status == 1);
  CHECK(boast.out.empty());
  for (const std::string words : {"", "proof", "missing shop.txt", "proof missing",
                                  "shop.txt proof", "-format x proof shop.txt", ". shop.txt"}) {
    CHECK(space.run("jobshop-verify " + words).status == 2);
  }
  CHECK(space
            .run("jobshop -format open shop.txt -certificate open && jobshop-verify -format open "
                 "open shop.txt")
            .status == 0);
  CHECK_THAT(space.run("jobshop shop.txt -certificate shop.txt").err, Contains("would overwrite"));
  CHECK_THAT(space.run("jobshop shop.txt -certificate a -checkpoint a").err,
             Contains("both write"));
}

TEST_CASE("a run that is stopped or killed goes on from its checkpoint") {
  const Workspace space;
  const std::string run = "jobshop ta21 -refute 1630 -checkpoint saved -certificate proof ";
  const std::string wait = " & until [ -s saved ]; do sleep 0.02; done; sleep 0.1; kill -";
  CHECK(space.run(run + wait + "KILL $!; wait $!").status != 0);
  CHECK(space.run(run + "-node 300 -threads 2").status == 0);
  CHECK(space.run("jobshop-verify proof ta21").status == 0);
  CHECK(space.run("rm saved; " + run + wait + "TERM $!; wait $! && " + run + "-node 1").status ==
        0);

  const std::string saved = space.read("saved");
  const std::string proof = space.read("proof");
  const Outcome other = space.run("jobshop ta22 -checkpoint saved -certificate proof");
  CHECK(other.status == 2);
  CHECK_THAT(other.err, Contains("another instance"));
  CHECK_THAT(space.run("jobshop ta21 -refute 1630 -checkpoint saved").err,
             Contains("with a certificate"));
  CHECK(space.read("saved") == saved);
  CHECK(space.read("proof") == proof);
}

TEST_CASE("jobshop-mpi shares a proof, with the same outputs") {
  const Workspace space;
  if (space.run("command -v jobshop-mpi && mpirun --version | grep 'Open MPI'").status != 0) {
    WARN("skipped: jobshop-mpi, for want of Open MPI");
    return;
  }
  // Open MPI does not free what it allocates.
  const std::string mpi =
      "ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --host localhost:3 "
      "--mca btl self,vader --mca oob_tcp_if_include lo --mca plm isolated -n 3 jobshop-mpi ";
  const std::string run = mpi + "ta01 -refute 1200 -checkpoint saved -certificate proof ";
  CHECK_THAT(space.run(run + "-node 100").out, Contains("processes    3"));
  CHECK_THAT(space.run(run + "-threads 2").out, Contains("infeasible"));
  CHECK(space.run("jobshop-verify proof ta01").out == "lower bound 1201\n");
  CHECK(nlohmann::json::parse(space.run(mpi + "shop.txt -json -").out)["lower_bound"] ==
        Workspace::optimum());
  const Outcome bad = space.run(mpi + "missing.txt");
  CHECK(bad.status == 2);
  CHECK(bad.err.find("missing.txt") == bad.err.rfind("missing.txt"));
}
