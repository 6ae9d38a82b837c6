#include <disjunctive/check.hh>
#include <disjunctive/critical_path.hh>
#include <disjunctive/escape.hh>
#include <disjunctive/list_schedule.hh>
#include <disjunctive/read.hh>
#include <disjunctive/taillard.hh>
#include <disjunctive/write.hh>

#include <sstream>

#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using Catch::Contains;

namespace {

Result listed(const Instance& instance) {
  const ShopProblem problem = to_shop_problem(instance);
  return {
      .status = Status::feasible,
      .schedule = to_schedule(instance, list_schedule(problem, heads_and_tails(problem).tails))};
}

template <class Writer>
std::string written(Writer write, const Instance& instance, const Result& result) {
  std::ostringstream text;
  write(text, instance, result);
  return text.str();
}

Instance named(const std::vector<std::string>& names) {
  Instance instance{
      .machine_count = static_cast<int>(names.size()), .machine_names = names, .name = names[0]};
  for (int number = 0; number < instance.machine_count; ++number) {
    instance.jobs.push_back({{{number, 5}, {0, 2}}, 0, 0, names[number]});
  }
  return instance;
}

struct Grouping : std::numpunct<char> {
  std::string do_grouping() const override { return "\1"; }
};

}  // namespace

TEST_CASE("text is escaped for each format") {
  CHECK(xml_text("<a b='\"'>&\x01\xFF é") == "&lt;a b=&apos;&quot;&apos;&gt;&amp;\uFFFD\uFFFD é");
  CHECK(dot_string("a\"\\N\n&lt;") == R"("a\"\\N\n&amp;lt;")");
  CHECK(csv_cell("plain name") == "plain name");
  CHECK(csv_cell("a,\"b\"") == R"("a,""b""")");
  for (const std::string formula : {"=1+1", "+1", "-x", "@sum", "'=1"}) {
    CHECK(csv_cell(formula).substr(1) == formula);
    CHECK(csv_cell(formula).front() == '\'');
  }
}

TEST_CASE("JSON and CSV read back, whatever the names") {
  const Instance instance =
      named({"=1+1", "'=1+1", "-5", "a,\"b\"", "x;y", "two\nlines", "#3", "7.0", "job", "</text>",
             "né", "bad\xFF", "\x01", "PK\3\4", " padded "});
  const Result result = listed(instance);
  for (const auto write : {write_json, write_csv}) {
    CHECK(parse_schedule(instance, written(write, instance, result)) == *result.schedule);
  }
}

TEST_CASE("random schedules read back, and their critical paths are tight chains") {
  Testing::Draw draw(3);
  for (int round = 0; round < 500; ++round) {
    const Instance instance = Testing::random_instance(draw);
    const Result result = listed(instance);
    const Schedule& schedule = *result.schedule;
    REQUIRE(parse_schedule(instance, written(write_json, instance, result)) == schedule);
    REQUIRE(parse_schedule(instance, written(write_csv, instance, result)) == schedule);
    Schedule late = schedule;
    for (std::vector<Time>& job : late.starts) {
      for (Time& start : job) start = 2 * start + 1;
    }
    REQUIRE(shift_left(instance, late) == schedule);

    // A list schedule never waits without need, so the path spans the makespan.
    const std::vector<OperationId> path = critical_path(instance, schedule);
    if (path.empty()) continue;
    Time time = instance.jobs[path.front().job].release;
    bool tight = true;
    for (std::size_t index = 0; index < path.size(); ++index) {
      const auto [job, step] = path[index];
      Time delay = 0;
      for (const DelayedPrecedence& arc : instance.precedences) {
        if (index > 0 && arc.before == path[index - 1] && arc.after == path[index]) {
          delay = std::max<Time>(delay, arc.delay);
        }
      }
      tight = tight && schedule.starts[job][step] == time + delay;
      time += delay + instance.jobs[job].operations[step].duration;
    }
    REQUIRE((tight && time + instance.jobs[path.back().job].delivery == schedule.makespan));
  }
}

TEST_CASE("a schedule's faults are left to the checker, and a foreign file is refused") {
  const Instance instance = named({"A", "B"});
  const auto read = [&](const std::string& bytes) { return parse_schedule(instance, bytes, "f"); };
  CHECK(read("Start;Job;Step\n7;B;20\n0;B;10\n0;A;1\n5;A;2\n") == Schedule{{{0, 5}, {0, 7}}, 9});
  CHECK(check(instance, read("job,start\nA,0\nA,5\nB,0\n")).size() == 1);
  CHECK(check(instance, read(R"({"starts": [[-1, 5], [0, 7]]})")).size() == 1);
  CHECK(check(instance, read(R"({"makespan": 8, "starts": [[0, 5], [0, 7]]})")).size() == 1);
  CHECK_THROWS_WITH(read("job,start\nC,0\n"), Contains("f:2: the instance has no job \"C\""));
  CHECK_THROWS_WITH(read("job,step,start\nA,0,0\nA,0,5\n"), Contains("also on line 2"));
  CHECK_THROWS_WITH(read("job,machine,start\nA,B,0\nA,A,5\n"), Contains("on machine \"A\""));
  CHECK_THROWS_WITH(read(R"({"starts": [[0.5]]})"), Contains("fractional"));
  CHECK_THROWS_WITH(read(R"({"starts": [0, 5]})"), Contains("for each job"));
  for (const auto write : {write_json, write_csv}) {
    CHECK_THROWS_WITH(read(written(write, instance, {})), Contains("no schedule"));
  }
}

TEST_CASE("names reach each output as text") {
  const Instance instance = named({"<script>&", "say \"hi\""});
  const Result result = listed(instance);
  CHECK_THAT(written(write_gantt, instance, result),
             Contains("&lt;script&gt;&amp;") && !Contains("<script"));
  CHECK_THAT(written(write_dot, instance, result),
             Contains(R"(job say \"hi\"\nmachine)") && Contains("penwidth"));
  CHECK_THAT(written(write_json, instance, result),
             Contains(R"("job_names": ["<script>&", "say \"hi\""])"));
  CHECK_THAT(written(write_summary, named({"a\x1B[2J"}), {}), !Contains("\x1B"));
}

TEST_CASE("a result without a schedule is written as such") {
  const Instance instance = named({"A"});
  const Result result{.status = Status::infeasible, .lower_bound = 7};
  CHECK_THAT(written(write_json, instance, result),
             Contains("\"makespan\": null") && Contains("\"starts\": null"));
  CHECK_THAT(written(write_gantt, instance, result), Contains("no schedule (infeasible)"));
  CHECK_THAT(written(write_dot, instance, result), Contains("0->1") && !Contains("dashed"));
}

TEST_CASE("numbers ignore the stream's locale, and a failed write shows in its state") {
  const Instance instance = *taillard("ta01");
  const Result result = listed(instance);
  for (const auto write : {write_summary, write_json, write_csv, write_gantt, write_dot}) {
    std::ostringstream grouped;
    grouped.imbue(std::locale(std::locale::classic(), new Grouping));
    write(grouped, instance, result);
    CHECK((grouped.str() == written(write, instance, result)));
    std::stringbuf read_only(std::ios::in);
    std::ostream broken(&read_only);
    write(broken, instance, result);
    CHECK(broken.bad());
  }
}

TEST_CASE("the chart of 100,000 operations stays small") {
  const Instance instance = taillard(1000, 100, 1, 2);
  const std::string svg = written(write_gantt, instance, listed(instance));
  CHECK(svg.size() < 2'000'000);
  CHECK(svg.find("critical-path") != svg.npos);
}
