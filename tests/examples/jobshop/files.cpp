#include "support/catch.hh"
#include "workspace.hh"

using Catch::Contains;
using Catch::StartsWith;
using Disjunctive::Testing::Workspace;
using nlohmann::json;
namespace fs = std::filesystem;

TEST_CASE("what is written can be checked and resumed") {
  const Workspace folder;
  folder.write("a.csv", "job;machine;duration\n=A;Säge;3\n=A;Mill;2\nB;Säge;4\n");
  REQUIRE(folder.run("jobshop a.csv -json s.json -csv s.csv -gantt s.svg -dot s.dot").status == 0);
  for (const char* file : {"s.json", "s.csv", "s.svg", "s.dot"})
    CHECK_THAT(folder.read(file), Contains("Säge"));
  for (const std::string file : {"s.json", "s.csv"}) {
    CHECK(folder.run("jobshop a.csv -check " + file).status == 0);
    CHECK(folder.answer("a.csv -branching block -node 1 -initial " + file)["makespan"] == 7);
  }
  CHECK(folder.run("jobshop a.csv -initial s.json -json s.json").status == 0);
  CHECK(folder.run("jobshop a.csv -initial s.json -json s.json -max-makespan 6").status == 2);
  CHECK(folder.run("jobshop a.csv -check s.json -max-makespan 6").status == 1);

  folder.write("bad.json", R"({"starts": [[0, 2], [1]]})");
  const auto outcome = folder.run("jobshop a.csv -check bad.json");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out,
             Contains("machine Säge: job B") && Contains("job =A operation 1 starts at 2"));
  CHECK(folder.run("jobshop a.csv -initial bad.json").status == 2);
}

TEST_CASE("a bad file is named with its line, and leaves the outputs alone") {
  const Workspace folder;
  folder.write("bad.txt", "1 1\n0 2.5\n");
  folder.write("old.json", "old");
  const auto outcome = folder.run("jobshop bad.txt -json old.json");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, StartsWith("jobshop: bad.txt:2: duration"));
  CHECK(folder.read("old.json") == "old");
}

TEST_CASE("an output that cannot or must not be written is refused before the search") {
  const Workspace folder;
  const std::string shop = folder.read("shop.txt");
  fs::create_symlink("shop.txt", folder / "link");
  fs::create_symlink("loop", folder / "loop");
  for (const std::string options :
       {"ta41 -json no/folder", "ta41 -csv .", "ta41 -dot loop", "ta41 -json a -csv ./a",
        "ta41 -json - -csv /dev/stdout", "ta41 -json - -file-stat stdout", "shop.txt -csv link",
        "shop.txt:1 -json shop.txt", "- -json shop.txt <shop.txt", "shop.txt -gantt a.png",
        "shop.txt -dot a.pdf"}) {
    CAPTURE(options);
    CHECK(folder.run("timeout 20 jobshop " + options).status == 2);
  }
  CHECK(folder.read("shop.txt") == shop);
}

TEST_CASE("a file is replaced in one step, through links and with its permissions") {
  const Workspace folder;
  constexpr fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  folder.write("real", "old");
  fs::permissions(folder / "real", own);
  fs::create_hard_link(folder / "real", folder / "before");
  fs::create_symlink("real", folder / "link");
  fs::create_symlink("new", folder / "dangling");
  REQUIRE(folder.run("jobshop shop.txt -json link -csv dangling").status == 0);
  CHECK(fs::is_symlink(folder / "link"));
  CHECK(fs::status(folder / "real").permissions() == own);
  CHECK(json::parse(folder.read("real"))["status"] == "optimal");
  CHECK(folder.read("before") == "old");
  CHECK_THAT(folder.read("new"), StartsWith("job,"));
  CHECK_THAT(folder.run("ls -A").out, !Contains(".tmp"));
}

TEST_CASE("devices and pipes are written in place") {
  const Workspace folder;
  CHECK(folder.run("jobshop shop.txt -json /dev/null -csv /dev/null").status == 0);
  CHECK(json::accept(folder.run("jobshop shop.txt -json /dev/stdout").out));
  CHECK(json::accept(
      folder.run("mkfifo pipe; cat pipe & jobshop shop.txt -json pipe >/dev/null; wait").out));
  CHECK(fs::is_fifo(folder / "pipe"));
}

TEST_CASE("a full disk or a closed pipe is an error that spoils nothing else") {
  const Workspace folder;
  CHECK(folder.run("jobshop shop.txt >/dev/full").status == 2);
  CHECK(folder.run("jobshop shop.txt -json /dev/full -csv kept").status == 2);
  CHECK_THAT(folder.read("kept"), StartsWith("job,"));
  folder.write("old", "old");
  CHECK(folder.run("ulimit -f 2; jobshop ta71 -heuristic dispatch -json old").status == 2);
  CHECK(folder.read("old") == "old");
  CHECK_THAT(
      folder.run("{ jobshop ta71 -heuristic dispatch -gantt -; echo status $? >&2; } | true").err,
      Contains("status 2"));
}

TEST_CASE("a run keeps its JSON current, and writes its best when it is told to stop") {
  const std::string signal = GENERATE("INT", "TERM", "KILL");
  const Workspace folder;
  const auto outcome = folder.run(
      "jobshop ta41 -time 60000 -json s.json -csv s.csv &\n"
      "while [ ! -s s.json ] && kill -0 $!; do sleep 0.02; done\n"
      "kill -" +
      signal + " $!; wait $!");
  const json saved = json::parse(folder.read("s.json"));
  CHECK((saved["status"] == "feasible" && saved["seconds"] < 60));
  CHECK(folder.run("jobshop ta41 -check s.json").status == 0);
  if (signal == "KILL") return;
  CHECK(outcome.status == 0);
  CHECK(folder.answer("ta41 -check s.csv")["makespan"] == saved["makespan"]);
}

TEST_CASE("a signal ends a wait for the rest of the input") {
  const Workspace folder;
  // The program holds the pipe open for writing too, so its input never ends.
  const auto outcome = folder.run(
      "mkfifo pipe; exec 3<>pipe; echo 2 2 >&3; timeout -k 20 --foreground 1 jobshop - <&3");
  CHECK(outcome.status == 124);
}
