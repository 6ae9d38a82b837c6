#include <disjunctive/check.hh>
#include <disjunctive/units.hh>
#include <disjunctive/write.hh>

#include <sstream>

#include "reading.hh"
#include "support/catch.hh"
#include "support/workbook.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;
using Catch::Contains;

namespace {

/// Each job as "release: machine duration|machine duration, …; due", in the user's units.
std::string outline(const Instance& shop) {
  std::string text;
  for (const Job& job : shop.jobs) {
    text += text.empty() ? "" : " / ";
    if (job.release > 0) text += number_text(shop.units, job.release) + ": ";
    for (int step = 0; step < std::ssize(job.operations); ++step) {
      std::vector<Operation> choices = job.details_of(step).alternatives;
      choices.insert(choices.begin(), job.operations[step]);
      const char* before = step > 0 ? ", " : "";
      for (const auto [machine, duration] : choices) {
        text += std::exchange(before, "|");
        text += shop.machine_names.empty() ? std::to_string(machine) : shop.machine_names[machine];
        text.append(" ").append(number_text(shop.units, duration));
      }
    }
    if (job.due) text += "; " + number_text(shop.units, *job.due);
  }
  return text;
}

struct Case {
  std::string bytes;
  std::string expected;      ///< an outline, or after "!" a part of the refusal
  std::string warning = {};  ///< a part of the first; empty if there must be none
  ReadOptions options = {};
};

void run(const std::vector<Case>& cases) {
  for (const auto& [bytes, expected, warning, options] : cases) {
    CAPTURE(bytes.substr(0, 300), expected);
    ReadReport report;
    if (expected.starts_with('!')) {
      CHECK_THROWS_WITH(parse_instance(bytes, "f", "", options, report),
                        Contains(expected.substr(1)));
      continue;
    }
    std::string found;
    CHECK_NOTHROW(found = outline(parse_instance(bytes, "f", "", options, report)));
    CHECK(found == expected);
    const std::string first = report.warnings.empty() ? "" : report.warnings[0];
    CHECK_THAT(first, Contains(warning));
    if (warning.empty()) CHECK(first.empty());
  }
}

const std::string plain = "job,machine,duration";
const ReadOptions tardiness = {.objective = Objective::tardiness};

}  // namespace

TEST_CASE("titles are known by their words, in any order, case or joining") {
  for (const std::string step :
       {"op_seq", "OperationIndex", "SEQOP", "Step #", "order of operations", "task_index"}) {
    run({{"Work Order,machineCode,RUNTIME," + step + ",time_of_arrival\nA,M,1,2,5\nA,N,3,1,5\n",
          "5: N 3, M 1"}});
  }
}

TEST_CASE("what can change the answer is honoured or warned about, and the rest is a note") {
  run({{plain + ",colour,setup cost,priority\nA,M,1,red,9,2\n", "M 1"},
       {plain + ",predecessors\nA,M,1,B\n", "M 1", "-ignore predecessors"},
       {plain + ",predecessors\nA,M,1,B\n", "M 1", "", {.ignored = {"Predecessors"}}},
       {plain + ",transport time\nA,M,1,0\n", "M 1"},
       {plain + ",setup\nA,M,1,yes\n", "M 1", "\"setup\" is ignored"},
       {plain + ",qty\nA,M,2,1\n", "M 2"},
       {plain + ",unit\nA,M,2,m\nA,N,1,kg\n", "M 2, N 1"},
       {plain + "\nA,1/2,2\n", "1/2 2", "one machine"},
       {plain + ",Order\nA,M,1,2\nA,N,2,1\n", "M 1, N 2", "-column step=Order"},
       {plain + ",num_machines\nA,M,1,2\nA,N,2,2\n", "M 1, N 2", "all the machines"},
       {plain + ",due\nA,M,1,4\nA,N,2,9\n", "M 1, N 2", "another due date"},
       {plain + ",due\nA,M,1,4\nA,N,2,9\n", "!another due date", "", tardiness},
       {plain + ",due,Due\nA,M,1,4,5\n", "M 1; 4"},
       {plain + ",family\nA,M,1,oak\nB,M,1,Oak\n", "M 1 / M 1"},
       {plain + ",release\nA,M,1,0\nA,N,2,4\n", "M 1, N 2", "its own operation"},
       {plain + ",operation\nA,M,1,Cut\nA,N,2,Cut\n", "M 1, N 2", "-column step=operation"},
       {plain + ",operation\nA,M,1,Cut\nA,N,2,Cut\n",
        "M 1|N 2",
        "",
        {.columns = {{"step", "operation"}}}},
       {plain + ",operation\nA,M,1,n/a\nA,N,2,2\nA,M,3,1\n", "M 1, N 2, M 3", "file's order"},
       {plain + ",operation\nA,M,1,O1-1\nA,N,2,O2-1\n", "M 1, N 2", "file's order"},
       {plain + ",task\nA,M,1,2\nA,N,2,1\n", "N 2, M 1"},
       {plain + ",task\nA,M,1,71\nA,N,2,9\n", "M 1, N 2", "-column step=task"},
       {plain + ",task\nA,M,1,1\nA,N,2,1\n", "M 1|N 2", "-ignore task"},
       {"job,machine,time per piece,qty\nA,M,1,5\nA,N,2,\n", "M 5, N 10"},
       {plain + ",op_id,seq_index\nA,M,1,1,2\nA,N,2,2,1\n", "N 2, M 1", "-column step=op_id"},
       {plain + "\nA,M,1\n", "!the titles are \"job\"", "", {.columns = {{"due", "Date"}}}},
       {plain + "\nA,M,1\n", "!unknown role", "", {.columns = {{"colour", "job"}}}},
       {plain + "\n,,min\nA,M,1\nA,N,1 h\nTotal,,61\n", "M 1, N 60"},
       {plain + "\nTotal,M,1\n", "M 1"}});
}

TEST_CASE("a cell is a list of machines only if the table shows it") {
  run({{plain + "\nA,Saw|Mill,1;2\nB,Saw,3\n", "Saw 1|Mill 2 / Saw 3"},
       {plain + "\nA,\"['Saw', 'Mill']\",1\n", "Saw 1|Mill 1"},
       {plain + "\nA,Saw A/Saw B,1\n", "Saw A 1|Saw B 1"},
       {plain + "\nA,\"Saw, large\",1\n", "Saw, large 1", "-column machines=machine"},
       {plain + "\nA,Saw;Mill,1\n", "Saw 1|Mill 1", "", {.columns = {{"machines", "machine"}}}},
       {plain + "\nA,M1;M2,1\n", "M1;M2 1", "", {.columns = {{"machine_name", "machine"}}}},
       {plain + "\nA,M1+M2,1\n", "M1+M2 1", "operator"},
       {plain + "\nA,M1;M2,1;2;3\n", "!but 3 durations"},
       {"job,op,M1,M2\nA,1,5,-\nA,2,7,3\n", "M1 5, M1 7|M2 3"},
       {"job,op,machine 1,time 1,machine 2,time 2\nA,1,M,5,N,6\n", "M 5|N 6"},
       {",Cut,Weld\nA,5,\nB,7,3\n", "Cut 5 / Cut 7, Weld 3", "different orders", {Format::flow}}});
}

TEST_CASE("times are scaled exactly, or the reason is given") {
  const std::string dated = "job,machine,time (h),release\nA,M,1,2027-03-01\nB,M,1,";
  run({{plain + "\nA,M,0.30000000000000004\nA,N,1.125\n", "M 0.3, N 1.125"},
       {plain + "\nA,M,1.125\n", "!thousands"},
       {plain + "\nA,M,0.333333333\n", "!cannot be scaled exactly"},
       {plain + "\nA,M,0.001\nA,N,20000000\n", "!cannot be scaled exactly"},
       {plain + "\nA,M,1h 30m\nA,N,PT2H\nA,M,1 day 00:01:00\n", "M 90, N 120, M 1441"},
       {plain + "\nA,M,1:30\nA,N,2\n", "!plain number"},
       {plain + "\nA,M,1:30\nA,N,2\n", "M 90, N 120", "", {.unit = "h"}},
       {"job,machine,time (h),release (min)\nA,M,1,20\n", "20: M 60"},
       {"job,machine,time (h),release (days)\nA,M,1,2\n", "48: M 1", "24 hours"},
       {"job,machine,time (ms),release (s)\nA,M,1,2\n", "2: M 1", "names no unit"},
       {plain + ",release\nA,M,1,2027-03-01\n", "!give -unit"},
       {plain + ",due\nA,M,1,2027-03-01\n", "M 1"},
       {plain + ",release date\nA,M,1,46447\n", "46447: M 1", "number for a date"},
       {plain + ",release\nA,M,1,46447.3333333333\n", "!number for a date"},
       {"job,machine,hours,due\nA,M,1,2027-03-01 10:00\n", "M 1; 0", "-origin", tardiness},
       {"job,machine,hours,due\nA,M,1,2027-03-01 10:00\n",
        "2: M 1; 0",
        "",
        {.objective = Objective::tardiness, .origin = "2027-03-01 12:00"}},
       {dated + "03/02/2027\n", "!day or the month first"},
       {dated + "2027-02-30\n", "!is not a number"}});
  for (const char* date : {"2027-03-13 14:20", "2027-03-13T14:20:00Z", "13.03.2027 14:20",
                           "13/3/27 14:20", "3/13/2027 2:20 PM", "13 Mar 2027 14:20"}) {
    run({{dated + date + "\n", "M 1 / 302.333333333: M 1"}});
  }
}

TEST_CASE("JSON may nest its operations, or hold matrices") {
  run({{R"({"jobs": [{"operations": [{"machine": ["M", "N"], "time": 1.5}], "name": "A", "due": 4}]})",
        "M 1.5|N 1.5; 4"},
       {R"({"jobs": [{"tasks": [{"options": [{"machine": 0, "time": 2}, {"machine": 1, "time": 3}]}, {"machine": 0, "time": 1}]}]})",
        "0 2|1 3, 0 1"},
       {"[[[[3, 0], [4, 1]]]]",
        "0 3|1 4",
        "turns it round",
        {.columns = {{"machine", "duration"}, {"duration", "machine"}}}},
       {R"({"durations": [[5, -1]], "machines": [[0, -1]], "release_dates": [2]})", "2: 0 5"},
       {R"({"durations": [[5, 6]], "machines": [[0]]})", "!has 1 items"},
       {R"({"durations": [[5, 6]]})", "!-format flow"},
       {"[[5, 6]]", "0 5, 1 6", "", {Format::open}},
       {R"({"data": [{"job": 0, "machine": 0, "duration": 1}], "precedences": [[0, 1]]})", "0 1",
        "precedences"}});
}

TEST_CASE("a workbook's cells are read by their types") {
  if (!reads_workbooks()) {
    WARN("skipped: this build reads no workbooks");
    return;
  }
  const auto book = [](const std::string& rows, const std::string& more = "",
                       const std::string& properties = "") {
    return zipped(workbook_files({{"Plan", sheet_of("Week 9\n\n" + rows) + more}},
                                 "<si><r><t>S</t></r><r><t>aw</t></r><rPh><t>x</t></rPh></si>",
                                 properties));
  };
  const std::string dated =
      "job,machine,time (h),release\nA,M,<c s='3'><v>1.125</v></c>,2027-03-01\nB,M,1,";
  const auto beside = [](const std::string& name, const std::string& rows) {
    return zipped(
        workbook_files({{name, sheet_of(rows)}, {"Routes", sheet_of(plain + "\nA,M,1\n")}}));
  };
  run({{book(plain + "\nA,<c t='s'><v>0</v></c>,<c><f>1+1</f><v>2</v></c>\n,M,3\n",
             "<mergeCell ref='A4:A5'/>"),
        "Saw 2, M 3"},
       {book(plain + "\nA,M,<c s='2'><v>1.0625</v></c>\n"), "M 1530"},
       {book(dated + "<c s='1'><v>46447.333333333336</v></c>\n"), "M 1.125 / 8: M 1"},
       {book(dated + "<c s='1'><v>44985.5</v></c>\n", "", "date1904='1'"), "M 1.125 / 12: M 1"},
       {book(plain + "\nA,M,<c><f>1+1</f></c>\n"),
        "!f[Plan]:4: the duration is a formula with no stored result"},
       {book(plain + "\nA,<c t='e'><v>#N/A</v></c>,1\n"), "!spreadsheet error"},
       {book("1,2\n0,3,1,4\n"), "0 3, 1 4"},
       {beside("Orders", "job,release\nA,7\n"), "7: M 1"},
       {beside("Machines", "machine,count\nM,2\n"),
        "M #1 1|M #2 1",
        "",
        {.columns = {{"count", "count"}}}},
       {beside("Shifts", "day,hours\nMonday,8\n"), "M 1", "\"Shifts\" is ignored"},
       {beside("Week 8", plain + "\nB,N,2\n"), "N 2", "FILE:SHEET"},
       {book(plain + "\nA,M,1\n", "<row>"), "!not well-formed"},
       {book(plain + "\nA,M,1\n").substr(0, 200), "!cut off"},
       {zipped(workbook_files({}), max_unpacked_bytes + 1), "!500 MB unpacked"},
       {zipped({{"xl/workbook.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>"}}), "!document type"},
       {zipped({{"content.xml", "<a/>"}}), "!no .xlsx workbook"}});
}

TEST_CASE("results have the user's dates and labels, as text, and are read back") {
  const Instance shop = parsed(
      "job,operation,machine,time (h),release\nA,=Cut<b>,M,0.5,2027-03-01 "
      "08:20\nA,Weld,N,1,\nB,Cut,N,1,2027-03-01 08:00\n");
  const Schedule schedule{{{2, 6}, {0}}, 12};
  REQUIRE(check(shop, schedule).empty());
  const auto written = [&](auto write) {
    std::ostringstream text;
    write(text, shop, Result{.schedule = schedule});
    return text.str();
  };
  CHECK_THAT(written(write_csv), Contains("A,0,M,2027-03-01 08:20,0.5,2027-03-01 08:50,'=Cut<b>"));
  CHECK_THAT(written(write_gantt), Contains("=Cut&lt;b&gt;") && Contains(">2027-03-01 09:00<"));
  CHECK(parse_schedule(shop, written(write_csv)) == schedule);
  CHECK(parse_schedule(shop, written(write_json)) == schedule);
  CHECK(parse_schedule(shop,
                       "job,step,start\nA,Weld,2027-03-01 09:00\nB,Cut,0\nA,=Cut<b>,20 min\n") ==
        schedule);
}

TEST_CASE("replanning keeps what began, and holds back the rest") {
  const Instance shop =
      parsed(R"({"data": [{"job": "A", "step": 10, "machine": ["M", "N"], "duration": 4},
      {"job": "A", "step": 20, "machine": "M", "duration": 1}, {"job": "New", "step": 10, "machine": "N", "duration": 1}],
      "downtime": [{"machine": "M", "start": 3, "end": 9}]})");
  ReadReport report;
  const auto at = [&](const char* time, const std::string& rows) {
    return parse_replanning(shop, "job,step,machine,start\n" + rows, "f", time, report);
  };
  const Replanning kept = at("2.5", "A,10,N,1\nA,20,M,5\nGone,10,Old,7\n");
  CHECK(outline(kept.instance) == "N 4, M 1 / N 1");
  CHECK(kept.instance.units.ticks_per_unit == 2);
  CHECK(kept.instance.jobs[0].details[0] ==
        OperationDetails{.earliest_start = 2, .latest_start = 2, .label = "10"});
  CHECK(kept.instance.jobs[0].details[1].earliest_start == 5);
  CHECK(kept.instance.jobs[1].details[0].earliest_start == 5);
  CHECK_FALSE(kept.schedule);
  CHECK(report.warnings.empty());
  CHECK(outline(at("1", "A,10,M,1\n").instance) == "M 4|N 4, M 1 / N 1");
  CHECK(at("2", "A,10,N,1\nA,20,M,9\nNew,10,N,5\n").schedule);
  CHECK_THROWS_WITH(at("3", "A,10,M,1\n"),
                    Contains("overlaps the downtime") && Contains("run that operation again"));
  CHECK_THROWS_WITH(at("3", "A,20,M,1\n"), Contains("the operation before it did not"));
  CHECK_THROWS_WITH(at("3", "New,10,M,1\n"), Contains("cannot run on machine"));
  static_cast<void>(at("3", "Gone,10,N,1\n"));
  CHECK_THAT(report.warnings.at(0), Contains("counts as free"));
}
