#include <disjunctive/check.hh>

#include "reading.hh"
#include "support/catch.hh"
#include "support/public_data.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;
using Catch::Contains;
using Catch::StartsWith;

namespace {

Instance read_as(Format format, std::string_view bytes) {
  return bare(parse_instance(bytes, "f", "", ReadOptions{format}));
}

/// One operation of family oak on machine Saw, with more keys of the instance on line 2.
std::string oak_with(const std::string& keys) {
  return R"({"data": [{"job": "A", "machine": "Saw", "duration": 1, "family": "oak"}],)"
         "\n" +
         keys + "}";
}

}  // namespace

TEST_CASE("CSV and JSON give the same features") {
  const Instance expected{
      .machine_count = 3,
      .jobs = {{.operations = {{0, 6}, {2, 9}},
                .name = "A",
                .deadline = 50,
                .due = 40,
                .weight = 2,
                .details = {{.alternatives = {{1, 7}}, .family = 0},
                            {.min_wait = 1, .max_wait = 3, .operator_index = 0}}},
               {.operations = {{2, 1}}, .name = "B"}},
      .machine_names = {"S1", "S2", "Kiln"},
      .family_names = {"oak"},
      .operator_names = {"Ann"}};
  CHECK(parsed(
            "job,operation,machine,duration,family,due,weight,deadline,min_wait,max_wait,operator\n"
            "A,0,S1,6,oak,40,2,,,,\nA,0,S2,7,oak,,,,,,\nA,1,Kiln,9,,40,,50,1,3,Ann\nB,0,Kiln,1,,,,,"
            ",,\n") == expected);
  CHECK(parsed(R"([
    {"job": "A", "operation": 0, "machine": "S1", "duration": 6, "family": "oak", "due": 40},
    {"job": "A", "operation": 0, "machine": "S2", "duration": 7, "weight": 2, "deadline": 50},
    {"job": "B", "operation": 0, "machine": "Kiln", "duration": 1, "due": null},
    {"job": "A", "operation": 1, "machine": "Kiln", "duration": 9, "min_wait": 1, "max_wait": 3,
     "operator": "Ann"}])") == expected);
}

TEST_CASE("setups and downtime follow the operations' numbering, and unused names are noted") {
  Notes notes;
  const Instance shop = parse_instance(R"({
    "downtime": [{"machine": 2, "start": 3, "end": 4}, {"machine": 9, "start": 0, "end": 4},
                 {"machine": 1, "start": 3, "end": 3}],
    "setups": [{"from": null, "to": 1, "time": 2}, {"from": null, "to": 1, "time": 2},
               {"machine": 2, "from": 1, "to": 0, "time": 5}, {"from": "elm", "to": 1, "time": 6},
               {"machine": 9, "from": 0, "to": 1, "time": 7}],
    "open_shop": true,
    "data": [{"job": 0, "machine": 2, "duration": 1, "family": 1},
             {"job": 0, "machine": 1, "duration": 1, "family": 0}]})",
                                       "f", "", &notes);
  CHECK(shop.open_shop);
  CHECK(shop.jobs[0].details == std::vector<OperationDetails>{{.family = 1}, {.family = 0}});
  CHECK(shop.setups == std::vector<Setup>{{Setup::initial, 1, 2}, {1, 0, 5, 1}});
  CHECK(shop.downtime == std::vector<Downtime>{{1, 3, 4}});
  CHECK_THAT(notes.at(0), StartsWith("f:5: no operation has family \"elm\""));
  CHECK_THAT(notes.back(), StartsWith("f:2: no operation has machine \"9\""));
}

TEST_CASE("due dates and weights that cannot be read matter only to an objective that needs them") {
  const std::string file = "job,machine,duration,due,weight\nA,M,1,9,2\nB,M,1,2027-03-01,2.5 kg\n";
  CHECK(parsed(file) == parsed("job,machine,duration\nA,M,1\nB,M,1\n"));
  CHECK_THROWS_WITH(parse_instance(file, "f", "", {.objective = Objective::tardiness}),
                    StartsWith("f:3: weight"));
}

TEST_CASE("the flexible format is detected, or named") {
  const Instance expected{
      .machine_count = 2,
      .jobs = {{.operations = {{0, 3}, {1, 5}}, .details = {{.alternatives = {{1, 4}}}, {}}},
               {{{0, 6}}}}};
  CHECK(bare(parsed("2 2 1.5\n2 2 1 3 2 4 1 2 5\n1 1 1 6\n")) == expected);
  CHECK(bare(parsed("2 2\n2 2 0 3 1 4 1 1 5\n1 1 0 6\n")) == expected);
  CHECK(read_as(Format::flexible, "2 2\n2\n2 1 3 2 4\n1 2 5\n1\n1 1 6\n") == expected);
  CHECK(is_plain_job_shop(parsed("2 2 1\n1 1 1 5\n1 1 2 6\n")));
  const std::string either = "1 2\n1 2 1 3 2 4\n";
  CHECK_THAT(refusal(either), Contains("-format flexible"));
  CHECK(read_as(Format::flexible, either).operation_count() == 1);
  CHECK(read_as(Format::standard, either).operation_count() == 3);
}

TEST_CASE("a named format is read as that, or refused") {
  const std::string blocks = "2 3\n12 7 30\n8 9 41\n1 2 3\n3 1 2\n";
  CHECK(read_as(Format::taillard, blocks) == sample());
  CHECK(read_as(Format::open, blocks).jobs == sample().jobs);
  CHECK(read_as(Format::open, "1 2\n4 0\n") ==
        Instance{.machine_count = 2, .jobs = {{{{0, 4}, {1, 0}}}}, .open_shop = true});
  CHECK(read_as(Format::open, "job,machine,duration\nA,M,1\n").open_shop);
  CHECK_THROWS_WITH(read_as(Format::open, "2 2\n4 5\n6\n"), Contains("expected 2 numbers"));
  for (const Format format : {Format::standard, Format::flexible, Format::csv, Format::json}) {
    CHECK_THROWS_AS(read_as(format, blocks), InputError);
  }
}

TEST_CASE("a bad feature is refused with its line and the cause") {
  const auto two_rows = [](const std::string& title, const std::string& step) {
    return "job,step,machine,duration," + title + "\nA,1,M,1,1\nA," + step + ",N,1,2\n";
  };
  std::vector<Refused> files = {
      {"job,step,machine,duration\nA,1,M,1\nA,1,M,2\n", "f:3:", "twice on one machine"},
      {"job,step,machine,duration\nA,1,M,1\nA,1,N,0\n", "f:2:", "duration 0"},
      {"job,machine,duration,max_wait,open_shop\nA,M,1,0,true\n", "f:", "open shop has no waits"},
      {"job,machine,duration,deadline\nA,M,1,Friday\n", "f:2:", "not a number"},
      {oak_with(R"("open_shop": "maybe")"), "f:2:", "true or false"},
      {oak_with(R"("setups": {"oak": 1})"), "f:2:", "must be a list"},
      {oak_with(R"("setups": [[0, 1]])"), "f:2:", "expected a setup"},
      {oak_with(R"("setups": [{"to": "oak", "time": 1}])"), "f:2:", "\"from\""},
      {oak_with(R"("setups": [{"from": null, "to": "Oak", "time": 1}])"), "f:2:", "almost"},
      {oak_with(
           R"("setups": [{"from": null, "to": "oak", "time": 1}, {"from": null, "to": "oak", "time": 2}])"),
       "f:2:", "another time"},
      {oak_with(R"("downtime": [{"start": 1, "end": 2}])"), "f:2:", "machine is missing"},
      {oak_with(R"("downtime": [{"machine": "Saw", "start": 3, "end": 2}])"),
       "f:2:", "ends before"},
      {"2 2 1.5\n1 2 1 3 2 4\n", "f:2:", "cut off"},
      {"2 2 1.5\n1 2 1 3 2 4\n2 1 1 3 1\n", "f:3:", "cut off"},
      {"2 2 1.5\n1 2 1 3 2 4\n1 1 1 3 1\n", "f:3:", "more numbers"},
      {"2 2 1.5\n1 2 1 3 2 4\n1 2 1 3 1 4\n", "f:3:", "twice"},
      {"2 2 1.5\n1 2 1 3 2 4\n1 1 3 3\n", "f:3:", "unknown machine"}};
  for (const char* title : {"operator", "min_wait", "max_wait"}) {
    files.push_back({two_rows(title, "1"), "f:3:", "an operation has only one"});
  }
  files.push_back({two_rows("deadline", "2"), "f:3:", "a job has only one"});
  for (const auto& [bytes, place, cause] : files) {
    CAPTURE(bytes);
    CHECK_THAT(refusal(bytes), StartsWith(place) && Contains(cause));
  }
}

TEST_CASE("a schedule's choices follow the names of its jobs and machines") {
  const Instance shop = parsed("job,step,machine,duration\nA,1,M,1\nA,1,N,2\nB,1,M,4\n");
  CHECK(parse_schedule(shop, R"({"job_names": ["B", "A"], "machine_names": ["N", "M"],
                                 "machine_indices": [[1], [0]], "starts": [[0], [3]]})") ==
        Schedule{{{3}, {0}}, 5, {{1}, {0}}});
  CHECK_THROWS_WITH(parse_schedule(shop, R"({"starts": [[0], [3]]})"), Contains("machine_indices"));
  CHECK_THROWS_WITH(parse_schedule(shop, "job,start\nA,0\nB,3\n"), Contains("\"machine\""));
  CHECK_THAT(check(shop, parse_schedule(shop, "job,machine,start\nA,M,0\nB,N,3\n")).at(0),
             Contains("cannot run on machine N"));
}

TEST_CASE("the public flexible and open shops are read") {
  for (const auto& [name, format] :
       {std::pair{"flexible", Format::automatic}, {"openshop", Format::open}}) {
    const auto folder = public_file(name);
    if (!folder) continue;
    for (const auto& file : std::filesystem::directory_iterator(*folder)) {
      if (file.path().extension() != ".txt") continue;
      CAPTURE(file.path());
      CHECK_FALSE(is_plain_job_shop(read_instance(file.path().string(), ReadOptions{format})));
    }
  }
}
