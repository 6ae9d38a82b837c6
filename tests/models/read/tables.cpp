#include "reading.hh"
#include "support/catch.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string header = "job,machine,duration\n";

Notes notes_on(const std::string& file) {
  Notes notes;
  static_cast<void>(parse_instance(file, "f", "", &notes));
  return notes;
}

std::string records(const std::string& sizes, const std::string& second) {
  return "{" + sizes +
         "\n\"data\": [{\"job\": 0, \"operation\": 0, \"machine\": 0, \"duration\": 3},\n{" +
         second + "}]}";
}

}  // namespace

TEST_CASE("every spelling of a table gives the same instance") {
  const Instance expected{.machine_count = 2,
                          .jobs = {{{{0, 12}, {1, 7}}, 0, 0, "#1"}, {{{1, 8}}, 0, 0, "B 2"}},
                          .machine_names = {"Säge", "Mill €"}};
  const std::vector<std::string> files = {
      header + "#1,Säge,12\n#1,Mill €,7\nB 2,Mill €,8\n",
      header + "#1,S\xE4ge,12\nB 2,Mill \x80,8\n#1,Mill €,7",
      "Job and machine plan,,\n\n" + header + "# first\n#1,Säge,12,\n,,\n" + header +
          " #1 , \"Mill €\" ,7.0\nB 2,Mill €,8\n",
      "sep=;\r\nTIME (min);Machine_Id;\"Job\"\r\n12,0;Säge;#1\r\n7;Mill €;#1\r\n8;Mill €;B 2\r\n",
      "job\tstep\tmachine\tduration\n#1\t9\tSäge\t12\nB 2\t1\tMill €\t8\n#1\t10\tMill €\t7\n",
      "job machine  duration\n#1 Säge 12\n#1 \"Mill €\" 7\n\"B 2\" \"Mill €\" 8\n",
      std::string(",job,operation,machine,duration,note\n0,#1,cut,Säge,12,\"a,\n\"\"b\"\"\"\n") +
          "1,#1,bore,Mill €,7,\n2,B 2,bore,Mill €,8,\n",
      R"([{"job": "#1", "machine": "S\u00e4ge", "duration": 12}, {"Job": "#1", "machine": "Mill €",
          "duration": 7.0}, {"job": "B 2", "machine": "Mill €", "duration": "8", "step": null}])"};
  for (const std::string& file : files) {
    CAPTURE(file);
    Instance instance = parsed(file);
    for (Job& job : instance.jobs) job.details.clear();  // the steps' labels
    instance.units = {};
    CHECK(instance == expected);
  }
}

TEST_CASE("steps order a job as numbers") {
  const Instance instance = parsed("job,step,machine,duration\nA,100,M,3\nA,20,M,2\nA,3,M,1\n");
  CHECK(instance.jobs[0].operations == std::vector<Operation>{{0, 1}, {0, 2}, {0, 3}});
}

TEST_CASE("a step may have a label before its number") {
  const Instance instance =
      parsed("job,operation,machine,duration\nA,Op. 100,M,3\nA,O20,M,2\nA,step 3,M,1\n");
  CHECK(instance.jobs[0].operations == std::vector<Operation>{{0, 1}, {0, 2}, {0, 3}});
}

TEST_CASE("a table cut between the rows of a job is noted, if the other jobs are alike") {
  const std::string whole = header + "A,M,1\nA,N,1\nB,M,1\nB,N,1\nC,M,1\nC,N,1\nD,M,1\nD,N,1\n";
  CHECK(notes_on(whole + "E,M,1\n") ==
        Notes{"f:10: only the last job stops short; is the file whole?"});
  CHECK(notes_on(whole + "E,M,1\nE,N,1\n").empty());
  CHECK(notes_on(whole + "E,M,1\nF,N,1\n").empty());
}

TEST_CASE("a schedule's starts follow its job names, if those are the instance's") {
  const Instance instance = parsed(header + "A,M,1\nB,M,2\nC,M,3\n");
  const auto starts = [&](const std::string& names) {
    const std::string file = R"({"starts": [[0], [4], [8]], "job_names": )" + names + "}";
    return parse_schedule(instance, file, "f").starts;
  };
  using Starts = std::vector<std::vector<Time>>;
  CHECK(starts(R"(["B", "C", "A"])") == Starts{{8}, {0}, {4}});
  for (const char* names : {R"(["B", "A", "X"])", R"(["B", "A", "A"])", R"(["B", "A"])", "null"}) {
    CHECK(starts(names) == Starts{{0}, {4}, {8}});
  }
}

TEST_CASE("numbers in a table are names, and count off the jobs only if they leave no gap") {
  CHECK(parsed(header + "1,2,8\n0,0,12\n0,1.0,7\n0,2,30\n1,0,9\n1,1,41\n") == sample());
  const Instance instance = parsed(header + "900000000,70,1\n007,2,2\n");
  CHECK(instance.machine_names == std::vector<std::string>{"70", "2"});
  CHECK(instance.jobs.at(1).name == "007");
}

TEST_CASE("a release date or delivery time is given once, or alike on each row") {
  for (const char* rows :
       {"A,M,1,5,\nA,N,2,,6\n", "A,M,1,5,6\nA,N,2,5,6\n", "A,M,1,5,0\nA,N,2,0,6\n"}) {
    const Job job =
        parsed("job,machine,duration,Release date,delivery_time\n" + std::string(rows)).jobs[0];
    CHECK(job.release == 5);
    CHECK(job.delivery == 6);
  }
}

TEST_CASE("what is ignored is noted") {
  Notes notes;
  static_cast<void>(parse_instance("job,machine,duration,colour\nA,M,1,9\n", "f", "", &notes));
  static_cast<void>(
      parse_instance(R"([{"job": 0, "machine": 0, "duration": 1, "note": 2}])", "f", "", &notes));
  CHECK(notes == Notes{"f:1: column \"colour\" is ignored", "f:1: column \"note\" is ignored"});
}

TEST_CASE("a guess at the code page is noted") {
  Notes notes;
  static_cast<void>(parse_instance(header + "A,S\xE4ge,1\n", "f", "", &notes));
  CHECK_THAT(notes.at(0), Contains("Windows-1252"));
}

TEST_CASE("ScheduleOpt's JSON gives the instance and its name") {
  const Instance instance =
      parse_instance(records(R"("instance": "x", "jobs": 1, "machines": 2,)",
                             R"("job": 0, "operation": 1, "machine": 1, "duration": 4)"));
  CHECK(instance == Instance{.machine_count = 2, .jobs = {{{{0, 3}, {1, 4}}}}, .name = "x"});
}

TEST_CASE("a bad table is refused with its line and the cause") {
  const std::string second = R"("job": 0, "operation": 1, "machine": 5, "duration": )";
  const std::vector<Refused> files = {
      {header, "f:1:", "no operations"},
      {"job,machine,length\nA,M,1\n", "f:1:", "no column \"duration\""},
      {"job,machine,duration,Duration\nA,M,1,2\n", "f:1:", "rename one"},
      {header + "A,M,1,5\n", "f:2:", "decimal comma"},
      {header + "A,M,\"1,200\"\n", "f:2:", "thousands"},
      {header + "\"A\nB\",M,1\nC,M,-1\n", "f:4:", "negative"},
      {header + "A,M,1\n,M,1\n", "f:3:", "job is missing"},
      {header + "A,M,\n", "f:2:", "duration is missing"},
      {header + "A,M,1\nA,N", "f:3:", "cut off"},
      {header + "A,\"M,1\n", "f:2:", "never closed"},
      {header + "A,Saw,1\nB,saw,1\n", "f:3:", "almost"},
      {header + "A,Saw,1\nB,Saw.,1\n", "f:3:", "almost"},
      {header + "A,Saw,1\nB,Ｓａｗ,1\n", "f:3:", "almost"},
      {header + "A,SÄGE,1\nB,Sa\u0308ge,1\n", "f:3:", "almost"},
      {header + "A,01,1\nB,1,1\n", "f:3:", "almost"},
      {"job,step,machine,duration\nA,1,M,1\nA,,N,2\n", "f:3:", "step is missing"},
      {records("", second + "true"), "f:3:", "one number"},
      {records("", second + "1, \"duration\": 2"), "f:3:", "twice"},
      {records("", second + "1,"), "f:3:", "invalid JSON"},
      {records("\"machines\": 2,", second + "1"), "f:3:", "unknown machine 5"},
      {records("\"jobs\": 2,", second + "1"), "f:1:", "declares 2 jobs"},
      {records("\"jobs\": 2000000000,", second + "1"), "f:1:", "limit"},
      {"{\"data\": [\n{\"job\": 0", "f:2:", "cut off"},
      {"{\"starts\": []}", "f:1:", "not a job shop"},
      {"{\"x\": " + std::string(100'000, '['), "f:1:", "nested too deeply"}};
  for (const auto& [bytes, place, cause] : files) {
    CAPTURE(bytes.substr(0, 200));
    CHECK_THAT(refusal(bytes), StartsWith(place) && Contains(cause));
  }
}
