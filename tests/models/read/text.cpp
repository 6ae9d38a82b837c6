#include <disjunctive/taillard.hh>

#include "reading.hh"
#include "support/catch.hh"
#include "support/public_data.hh"

using namespace Disjunctive;
using namespace Disjunctive::Testing;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string standard = "2 3\n0 12 1 7 2 30\n2 8 0 9 1 41\n";

std::string widened(const std::string& text, int width, bool big_endian) {
  std::string wide;
  for (const char character : text) {
    std::string unit(width, '\0');
    (big_endian ? unit.back() : unit.front()) = character;
    wide += unit;
  }
  return wide;
}

}  // namespace

TEST_CASE("every spelling of a shop gives the same instance") {
  const std::vector<std::string> files = {
      standard,
      "\xEF\xBB\xBF" + standard,
      "\xFF\xFE" + widened(standard, 2, false),
      "\xFE\xFF" + widened(standard, 2, true),
      widened(standard, 2, false),
      std::string("\xFF\xFE\0\0", 4) + widened(standard, 4, false),
      "Fr\xE4se, 2 jobs\n" + standard,
      "2x3 by Example\n2024\n" + standard + "+++ EOF +++\n",
      "# 9 9\n2 3 # size\n\n0 12 1 7 2 30 // first\n  \n2 8 0 9 1 41",
      "2\t3\r\n0\t12\t1\t7\t2\t30\r\n2\t8\t0\t9\t1\t41\r\n",
      "2 3\r0 12 1 7 2 30\r2 8 0 9 1 41\r",
      "2;3;;;;\n0;12,0;1;7;2;30\n;;;;;\n2;8;0;9;1;41\n",
      "\"2\",\"3\"\n\"0\",\"12\",1,7,2,30\n2,8,0,9,1,41\n",
      "2 3\n0 12.0 1 7.00 2 3e1\n2\u00A08 0 +9 1 41\n",
      "2 3\n0 12 1 7 2 30 -1 -1\n2 8 0 9 1 41 -1 -1\n",
      "2 3\n0 12 1 7\n2 30 2 8\n0 9 1 41\n",
      "2 3\n1 12 2 7 3 30\n3 8 1 9 2 41\n",
      "2 3\n12 7 30\n8 9 41\n1 2 3\n3 1 2\n",
      "2 3\n12 7 30\n8 9 41\n\n0 1 2\n2 0 1\n",
      "2 3\n1 2 3\n3 1 2\n12 7 30\n8 9 41\n",
      "Nb of jobs, Nb of Machines\n2 3 5 6 70 60\nTimes\n12 7 30\n8 9 41\nMachines\n1 2 3\n3 1 2\n",
      "2 3\nMACHINES:\n1 2 3\n3 1 2\nProcessing times:\n12 7 30\n8 9 41\n"};
  for (const std::string& file : files) {
    CAPTURE(file);
    CHECK(bare(parsed(file)) == sample());
  }
}

TEST_CASE("machines keep the numbers that the file gives them") {
  CHECK(parsed("1 2\n2 5 1 6\n").machine_names == std::vector<std::string>{"1", "2"});
  CHECK(parsed("1 2\n1 5 0 6\n").machine_names.empty());
  CHECK(parsed("1 9\n4 5\n").jobs[0].operations[0].machine == 4);
}

TEST_CASE("jobs may be uneven, empty, or come back to a machine") {
  const Instance expected{.machine_count = 2, .jobs = {{{{0, 3}, {1, 0}, {0, 2}}}, {}, {{{1, 4}}}}};
  CHECK(parsed("3 2\n0 3 1 0 0 2\n-1 -1\n1 4\n") == expected);
  CHECK(parsed("2 2\n0 3 1 2\n1 4\n").operation_count() == 3);
  CHECK(parsed("2 2\n0 3\n1 4\n").operation_count() == 2);
  CHECK(parsed("2 2\n1 1 1 5\n1 1 2 3\n").operation_count() == 4);
}

TEST_CASE("a bad file of numbers is refused with its line and the cause") {
  const std::vector<Refused> files = {
      {"", "f:1:", "empty"},
      {"hello\n", "f:1:", "not a job shop"},
      {"1 2\n0 1.5 1 2\n", "f:2:", "fractional"},
      {"1 2\n0 1,5 1 2,5\n", "f:2:", "fractional"},
      {"1 2\n0 1.000 1 2\n", "f:2:", "thousands"},
      {"1 2\n0 -4 1 2\n", "f:2:", "negative"},
      {"1 2\n0 4x 1 2\n", "f:2:", "not a number"},
      {"1 2\n0 99999999999 1 2\n", "f:2:", "limit"},
      {"1 2\n0 2000000000 1 2000000000\n", "f:", "too large"},
      {"1;2\n0;;1;2\n", "f:2:", "missing"},
      {"2;;5\n", "f:1:", "not a job shop"},
      {"2 2\n0 4 1 2\n0 1 7 2\n", "f:3:", "unknown machine 7"},
      {"2 2\n0 4 1 2\n2 1 1 2\n", "f:3:", "unknown machine 2"},
      {"1 2\n0 4 -1 -1 1 2\n", "f:2:", "unknown machine -1"},
      {"3 2\n0 4 1 2\n0 1 1 2\n", "f:3:", "cut off"},
      {"2 2\n0 4 1 2\n0 1 1", "f:3:", "cut off"},
      {"2 2\n0 4 1 2\n0 1", "f:3:", "cut off"},
      {"2 2\n0 4 -1 -1\n0 1 1 2", "f:3:", "cut off"},
      {"2 3\n12 7 30\n8 9 41\n1 2 3\n", "f:4:", "cut off"},
      {"2 3\nTimes\n12 7 30\n8 9 41\nMachines\n1 2 3\n3 1", "f:7:", "cut off"},
      {"2 3\n12 7 30\n8 9 41\n1 2 3\n3 1 7\n", "f:5:", "unknown machine 7"},
      {"1 2\n0 4 1 2\n0 1 1 2\n", "f:3:", "too many rows"},
      {"2 2\n0 4 1 2\nand\n0 1 1 2\n", "f:3:", "expected a row"},
      {"0 4 1 2 2 5 3 6\n", "f:1:", "header"},
      {"2 2\n1 2 1 3 2 4\n1 1 1 5\n", "f:1:", "flexible"},
      {"2 2\n48 20\n86 29\n", "f:2:", "open shop"},
      {"4 4\n2 3 2 1\n4 4 1 2\n1 2 3 4\n3 1 3 2\n", "f:2:", "open shop"},
      {"1 2\n1 2\n2 1\n", "f:1:", "ambiguous"},
      {"2000000000 2000000000\n0 1\n", "f:1:", "limit"},
      {"1000000 1000000\n0 1\n", "f:2:", "cut off"},
      {"PK\3\4", "f:", "save the sheet as CSV"},
      {std::string("1 1\n0 1\n\0", 9), "f:", "not a text file"},
      {"\xFF\xFE"
       "1",
       "f:", "cut off"}};
  for (const auto& [bytes, place, cause] : files) {
    CAPTURE(bytes);
    CHECK_THAT(refusal(bytes), StartsWith(place) && Contains(cause));
  }
}

TEST_CASE("a file cut anywhere is refused, or noted if only digits of its last number are lost") {
  for (const std::string& file :
       {standard, std::string("2 4\n12 7 30 5\n8 9 41 6\n1 2 3 4\n3 1 4 2\n"),
        std::string("{\"data\": [{\"job\": 0, \"machine\": 0, \"duration\": 12}]}\n")}) {
    for (std::size_t size = 0; size + 1 < file.size(); ++size) {
      const std::string cut = file.substr(0, size);
      CAPTURE(cut);
      if (refusal(cut) != "accepted") continue;
      Notes notes;
      CHECK(parse_instance(cut, "f", "", &notes).operation_count() ==
            parsed(file).operation_count());
      CHECK(notes.size() == 1);
    }
  }
}

TEST_CASE("a collection gives a member by name or number, and otherwise lists them") {
  const std::string named =
      "About\n instance one\n+++\n10x1 text\n1 1\n0 5\n+++\n instance Two\n" + standard;
  CHECK(parsed(named, "two") == sample());
  CHECK(parsed(named, "2") == sample());
  CHECK(parse_instance(named, "f", "2").name == "Two");
  CHECK_THAT(refusal(named), Contains("1  one  1 x 1") && Contains("2  Two  2 x 3"));
  CHECK_THAT(refusal(named, "3"), Contains("no instance \"3\""));
  const std::string blocks = "2 3\n12 7 30\n8 9 41\n1 2 3\n3 1 2\n";
  CHECK(bare(parsed("1 3\n5 5 5\n1 2 3\n" + blocks, "2")) == sample());
}

TEST_CASE("more operations than the limit are refused") {
  std::string file = "1 1\n";
  for (int operation = 0; operation <= 1'000'000; ++operation) file += "0 1 ";
  CHECK_THAT(refusal(file), Contains("too many operations"));
}

TEST_CASE("the public files agree with each other and with Taillard's generator") {
  const auto formats = public_file("formats");
  const auto shops = public_file("jobshop");
  if (!formats || !shops) return;
  const auto read = [](const std::filesystem::path& path) {
    return bare(read_instance(path.string()));
  };
  const Instance la01 = read(*shops / "la01.txt");
  for (const char* file :
       {"jobshop1.txt:la01", "la01-machines-from-one.txt", "la01-two-blocks.txt", "la01.json"}) {
    CHECK(read(*formats / file) == la01);
  }
  CHECK(read(*formats / "la01-orders.csv").operation_count() == 50);
  CHECK(read(*formats / "taillard-collection.txt:3") == read("ta03"));
  for (int number = 101; number <= 180; ++number) {
    const std::string name = std::string("ta").append(std::to_string(number), 1);
    CHECK(read(*shops / (name + ".txt")) == bare(*taillard(name)));
  }
}

TEST_CASE("Taillard's generator gives the published first job of ta01") {
  const std::vector<Operation> route = taillard("ta01")->jobs[0].operations;
  CHECK(std::vector(route.begin(), route.begin() + 3) ==
        std::vector<Operation>{{6, 94}, {12, 66}, {4, 10}});
  CHECK(taillard("ta80")->operation_count() == 2000);
  for (const char* name : {"ta00", "ta81", "ta1", "tb01", "ta-1"}) CHECK_FALSE(taillard(name));
  CHECK_THROWS_AS(taillard(100'000, 100'000, 1, 1), InputError);
}

TEST_CASE("a near miss of a built-in name says which there are") {
  for (const char* name : {"ta1", "ta81", "TA01"}) {
    CHECK_THROWS_WITH(read_instance(name), Contains("ta01 to ta80"));
  }
}
