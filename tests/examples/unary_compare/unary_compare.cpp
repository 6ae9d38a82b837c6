#include <disjunctive/input_error.hh>

#include <algorithm>
#include <sstream>

#include "options.hh"
#include "report.hh"
#include "support/catch.hh"
#include "support/small_shops.hh"

using namespace Disjunctive;
using namespace Disjunctive::Compare;

namespace {

const Measurement& row_of(const std::vector<Measurement>& rows, const std::string& name) {
  return *std::find_if(rows.begin(), rows.end(),
                       [&](const Measurement& row) { return row.contender == name; });
}

}  // namespace

TEST_CASE("every propagator's search agrees with brute force, in every form") {
  Testing::Draw draw(1);
  for (int i = 0; i < 30; ++i) {
    const Instance instance = Testing::random_square_instance(draw, 3, 3);
    const auto optimum = static_cast<int>(*Testing::brute_force_optimum(to_shop_problem(instance)));
    for (const int horizon : {0, optimum - 1, optimum}) {
      Workload workload = job_shop_workload(instance, horizon);
      workload.form = static_cast<Form>(i % 3);
      for (const Measurement& row : measure(workload, all_contenders(), {1, 5, 100'000})) {
        INFO(row.contender);
        REQUIRE(std::string(row.search.outcome) == (horizon < optimum ? "refuted" : "solved"));
      }
    }
  }
}

TEST_CASE("the comparison tells equal fixpoints from weaker ones") {
  const std::vector<Measurement> rows =
      measure(generated_workload(20, 5, 1), all_contenders(), {3, 200, 50});
  for (const char* name : {"unary", "vector", "carlier-pinson", "brucker", "shop"}) {
    CHECK(row_of(rows, name).looser == 0);
    CHECK(row_of(rows, name).pruned == row_of(rows, "unary").pruned);
  }
  CHECK(row_of(rows, "gecode-advanced").same == 1 + 200);
  CHECK(row_of(rows, "disjunctions").looser > 0);
  CHECK(row_of(rows, "disjunctions").pruned < row_of(rows, "unary").pruned);
  CHECK(row_of(rows, "unary-basic").pruned > row_of(rows, "unary").pruned);
  CHECK(row_of(rows, "unary").search_time.seconds.size() == 3);
}

TEST_CASE("a workload's name stays text") {
  Workload workload = generated_workload(4, 2, 1);
  workload.name = "=1,<b>";
  const Results results{measure(workload, {contender_named("unary")}, {1, 5, 5})};
  std::ostringstream csv, svg;
  write_csv(csv, results);
  write_plot(svg, results);
  CHECK_THAT(csv.str(), Catch::Contains("\n\"'=1,<b>\",unary,"));
  CHECK_THAT(svg.str(), Catch::Contains("=1,&lt;b&gt;"));
}

TEST_CASE("a mistyped option is named") {
  CHECK_THROWS_WITH(parse_options({"-task", "5"}), Catch::Contains("unknown option -task"));
  CHECK_THROWS_WITH(parse_options({"-tasks", "5,x"}), Catch::Contains("-tasks: 'x'"));
  CHECK_THROWS_WITH(parse_options({"-only", "gekode"}), Catch::Contains("'gekode'"));
  CHECK_THROWS_WITH(parse_options({"-node"}), Catch::Contains("needs a value"));
  CHECK_THROWS_AS(parse_options({"-only", "shop", "-form", "optional"}), InputError);
  CHECK(parse_options({"ta01", "-tasks", "5,7"}).sizes == std::vector{5, 7});
}
